import { baseName, cleanName, withoutExtension } from '@/engine/words';

const SPELLINGS: ((name: string) => string)[] = [
  cleanName,
  (name) => cleanName(baseName(name)).toLowerCase(),
  (name) => withoutExtension(cleanName(baseName(name))).toLowerCase(),
];

/**
 * The stimulus that a file name or a typed name means: the exact one, else the only one that differs in folder or
 * letter case, else the only one that also differs in extension.
 */
export function matchStimulus(name: string, stimuli: readonly string[]): string | null {
  if (stimuli.includes(name)) return name;
  const withFolder = stimuli.filter((stimulus) => stimulus.includes('/') && cleanName(name).endsWith(`/${stimulus}`));
  if (withFolder.length === 1) return withFolder[0];
  for (const spell of SPELLINGS) {
    const wanted = spell(name);
    const matches = stimuli.filter((stimulus) => spell(stimulus) === wanted);
    if (matches.length > 0) return matches.length === 1 ? matches[0] : null;
  }
  return null;
}
