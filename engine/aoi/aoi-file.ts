import { InputError } from '@/engine/input-error';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import { groupBy } from '@/engine/recording/scanpath';
import { baseName, count, listSome, numberRepeats, quote, withoutExtension } from '@/engine/words';
import { isOwnAncestor, OTHER } from './aoi';
import type { Cut, AoiFileEntry, ParsedAois } from './files/entry';
import { parseIas } from './files/ias';
import { aoiFileKind } from './files/kind';
import { parseOwn } from './files/own';
import { parseSmi } from './files/smi';
import { parseViper } from './files/viper';
import { parseTobii } from './files/tobii';

export interface PlacedAoi extends AoiFileEntry {
  stimulus: string;
}

/** The study that an AOI file is read for. */
export interface AoiTarget {
  stimuli: readonly string[];
  /** Where AOIs go that belong to no stimulus by name. */
  fallback: string | null;
  frameRateOf?(stimulus: string): number | undefined;
}

/** Reads JointGaze's AOI file, Tobii's .aois, EyeLink interest areas, SMI XML or ViPER XML, told apart by content. */
export function readAoiFile(
  fileName: string,
  text: string,
  { stimuli, fallback, frameRateOf }: AoiTarget,
): { aois: PlacedAoi[]; cuts?: Cut[]; warnings: string[] } {
  // A vendor's file is about one stimulus, which it or its own name may tell.
  const ownName = withoutExtension(baseName(fileName)).replace(/[ _-]*\(?aois?\)?$/i, '');
  const stimulusFor = (source: string): string | null =>
    matchStimulus(source, stimuli) ?? matchStimulus(ownName, stimuli) ?? fallback;
  const kind = aoiFileKind(text.slice(0, 100_000)) ?? (/^\s*[{[]/.test(text) ? 'own' : null);
  if (!kind)
    throw new InputError(
      `${fileName} is not an AOI file. JointGaze's own JSON, Tobii .aois, EyeLink .ias, SMI XML and ViPER XML work.`,
    );
  const { entries, source, ...parsed }: ParsedAois =
    kind === 'viper'
      ? parseViper(fileName, text, (name) => frameRateOf?.(stimulusFor(name) ?? ''))
      : { own: parseOwn, ias: parseIas, smi: parseSmi, tobii: parseTobii }[kind](fileName, text);
  const unnamed = source === undefined ? fallback : stimulusFor(source);

  const unknown: string[] = [];
  const matches = new Map(
    [...new Set(entries.map(({ stimulus }) => stimulus))].map((name) => [
      name,
      name === undefined ? unnamed : matchStimulus(name, stimuli),
    ]),
  );
  const placed = entries.flatMap((entry): PlacedAoi[] => {
    const stimulus = matches.get(entry.stimulus);
    if (stimulus) return [{ ...entry, stimulus }];
    if (entry.stimulus === undefined) {
      throw new InputError(
        `${fileName}: ${quote(entry.name)} names no "stimulus", and the data has ${stimuli.length}. Name the file after its stimulus, or load it for one (--stimulus). If all trials have this layout, give them one stimulus (--stimulus-name).`,
      );
    }
    unknown.push(entry.stimulus);
    return [];
  });
  const missing = listSome([...new Set(unknown)].map(quote));
  if (placed.length === 0)
    throw new InputError(
      unknown.length > 0
        ? `${fileName} has AOIs only for ${missing}, which the data does not have.`
        : `${fileName} holds no AOIs.`,
    );

  const renamed: string[] = [];
  const aois = [...groupBy(placed, (aoi) => aoi.stimulus).values()].flatMap((own) => {
    const numbered = numberRepeats([OTHER]);
    const named = own.map((aoi) => ({ ...aoi, name: numbered(aoi.name) }));
    renamed.push(...named.flatMap(({ name }, i) => (name === own[i].name ? [] : [name])));
    const orphan = named.find(({ parent }) => parent !== undefined && !named.some(({ name }) => name === parent));
    if (orphan)
      throw new InputError(
        `${fileName}: the parent of ${quote(orphan.name)}, ${quote(orphan.parent ?? '')}, is not in the file.`,
      );
    const byName = new Map(named.map((aoi) => [aoi.name, aoi]));
    const looped = named.find((aoi) => isOwnAncestor(aoi, byName));
    if (looped) throw new InputError(`${fileName}: ${quote(looped.name)} is among its own parents.`);
    return named;
  });
  const warnings = [...parsed.warnings];
  if (unknown.length > 0)
    warnings.push(`Left out ${count(unknown.length, 'AOI')} for stimuli that the data does not have: ${missing}.`);
  if (renamed.length > 0) warnings.push(`AOIs that share a name were numbered: ${listSome(renamed)}.`);
  const cuts = [...groupBy(parsed.cuts ?? [], (cut) => cut.stimulus)].flatMap(([name, own]) => {
    const stimulus = matchStimulus(name, stimuli);
    if (stimulus === null && !unknown.includes(name))
      warnings.push(`Left out the cuts of ${quote(name)}, which the data does not have.`);
    return stimulus === null ? [] : own.map(({ ms }) => ({ stimulus, ms }));
  });
  return { aois, warnings, ...(cuts.length > 0 && { cuts }) };
}
