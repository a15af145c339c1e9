// Events, saccades and blinks: giving them to the right trial, and to the file that keeps them.
import { tidy } from '@/engine/numbers';
import { writeRows, type Detail, type SampleStore } from '@/engine/recording/samples';
import type { TrialEvent } from '@/engine/recording/scanpath';
import { cleanName } from '@/engine/words';
import type { Draft, Incident } from './draft';
import { detached, MAX_NAME_CHARACTERS } from './table/row';

export const eventAt = (start: number, text: string, line: number): Incident => ({
  kind: 'event',
  start,
  name: cleanName(detached(text.slice(0, MAX_NAME_CHARACTERS))),
  line,
});

/** Gives each incident to the last draft that begins at or before it, or else to the first. */
export function shareOut(
  incidents: readonly Incident[],
  drafts: readonly Draft[],
  beginOf: (draft: Draft) => number = (draft) => draft.zero ?? draft.fixations[0].start,
  placeOf: (incident: Incident) => number = ({ start }) => start,
): void {
  const ordered = drafts.filter(({ fixations }) => fixations.length > 0).sort((a, b) => beginOf(a) - beginOf(b));
  let at = 0;
  for (const incident of incidents.toSorted((a, b) => placeOf(a) - placeOf(b))) {
    while (at + 1 < ordered.length && beginOf(ordered[at + 1]) <= placeOf(incident)) at++;
    ordered.at(at)?.incidents.push(incident);
  }
}

/** The pieces of a draft that was split all hold its incidents. This leaves each those from its own lines of the file. */
export function divideIncidents(drafts: readonly Draft[]): void {
  const pieces = new Map<Incident[], Draft[]>();
  for (const draft of drafts) pieces.set(draft.incidents, [...(pieces.get(draft.incidents) ?? []), draft]);
  for (const [incidents, own] of pieces) {
    if (own.length === 1) continue;
    for (const draft of own) draft.incidents = [];
    shareOut(
      incidents,
      own,
      ({ fixations }) => fixations[0].line,
      ({ line }) => line,
    );
  }
}

export const eventsOf = ({ incidents }: Draft, zero: number): TrialEvent[] =>
  incidents
    .flatMap((each): TrialEvent[] =>
      each.kind === 'event' && each.name && Number.isFinite(each.start) ? [[each.name, tidy(each.start - zero)]] : [],
    )
    .sort((a, b) => a[1] - b[1]);

/** `origin` is the time and the position that become zero. */
export function storeIncidents(
  draft: Draft,
  [zero, left, top]: Detail['origin'],
  store: SampleStore,
): Pick<Detail, 'saccades' | 'blinks' | 'pupils'> {
  const timed = <T extends { start: number; duration: number }>(rows: T[]): T[] =>
    rows
      .filter(({ start }) => Number.isFinite(start))
      .map((row) => ({ ...row, start: tidy(row.start - zero), duration: tidy(row.duration) }))
      .sort((a, b) => a.start - b.start);
  const saccades = timed(draft.incidents.filter((each) => each.kind === 'saccade')).map((each) => ({
    amplitudeDeg: NaN,
    peakDegPerS: NaN,
    ...each,
    fromX: (each.fromX ?? NaN) - left,
    fromY: (each.fromY ?? NaN) - top,
    toX: (each.toX ?? NaN) - left,
    toY: (each.toY ?? NaN) - top,
  }));
  const blinks = timed(draft.incidents.filter((each) => each.kind === 'blink'));
  const pupils = timed(
    draft.samples > 0
      ? []
      : draft.fixations.flatMap(({ pupil = NaN, ...rest }) => (pupil > 0 ? [{ ...rest, pupil }] : [])),
  );
  return {
    ...(saccades.length > 0 && { saccades: writeRows(store, 'saccades', saccades) }),
    ...((blinks.length > 0 || draft.findsBlinks) && { blinks: writeRows(store, 'blinks', blinks) }),
    ...(pupils.length > 0 && { pupils: writeRows(store, 'pupils', pupils) }),
  };
}

/** The name and the value in a message that sets a trial's variable, as Experiment Builder or OpenSesame writes it. */
export function variableIn(message: string): [name: string, value: string] | undefined {
  const match = /^(?:!V TRIAL_VAR|var) (\S+) ?(.*)/.exec(message);
  return match ? [detached(match[1]), cleanName(detached(match[2]))] : undefined;
}
