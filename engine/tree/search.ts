// Sequences with wildcards.
import { InputError } from '@/engine/input-error';
import { listSome, quote } from '@/engine/words';

export const ANY_ONE = '?';
export const ANY_RUN = '*';

export const isWildcard = (text: string): text is typeof ANY_ONE | typeof ANY_RUN =>
  text === ANY_ONE || text === ANY_RUN;

/** A step is a wildcard, or an AOI, whose name may well be "*". */
export type PatternStep = typeof ANY_ONE | typeof ANY_RUN | { aoi: string };

/** Reads "door > ? > window". A part of a name will do, if only one AOI has it. */
export function parsePattern(text: string, names: readonly string[]): PatternStep[] {
  const steps = text
    .split(/-?>|→/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part): PatternStep => {
      if (isWildcard(part)) return part;
      const lower = part.toLowerCase();
      const found = [
        names.filter((name) => name === part),
        names.filter((name) => name.toLowerCase() === lower),
        names.filter((name) => name.toLowerCase().includes(lower)),
      ].find(({ length }) => length > 0);
      if (!found)
        throw new InputError(`No AOI is called ${quote(part)}. Put > between AOIs, ? for any one, * for any number.`);
      if (found.length > 1) throw new InputError(`${quote(part)} could be ${listSome(found.map(quote), 3)}.`);
      return { aoi: found[0] };
    });
  if (steps.every((step) => step === ANY_RUN)) throw new InputError('Name at least one AOI.');
  return steps;
}

/** The first and last place of a match for each place where one begins. A * takes as few AOIs as it can. */
export function findMatches(aois: readonly string[], pattern: readonly PatternStep[]): [first: number, last: number][] {
  const split: (string | null)[][] = [[]];
  for (const step of pattern) {
    if (step === ANY_RUN) split.push([]);
    else split[split.length - 1].push(step === ANY_ONE ? null : step.aoi);
  }
  const parts = split.filter(({ length }) => length > 0);
  if (parts.length === 0) return [];
  const fits = (part: (string | null)[], at: number): boolean =>
    part.every((aoi, k) => aoi === null || aoi === aois[at + k]);
  // A later match never has a part earlier, so each part's search goes on from where it was.
  const places = parts.map(() => 0);
  const matches: [number, number][] = [];
  for (let from = 0; ; from = places[0] + 1) {
    let end = from;
    for (const [p, part] of parts.entries()) {
      places[p] = Math.max(places[p], end);
      while (places[p] + part.length <= aois.length && !fits(part, places[p])) places[p]++;
      end = places[p] + part.length;
      if (end > aois.length) return matches;
    }
    matches.push([places[0], end - 1]);
  }
}
