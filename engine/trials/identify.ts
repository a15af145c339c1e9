// A trial for each recorded showing, with the names by which it is known.
import { groupBy, hasFixations, keyViewings, type Scanpath } from '@/engine/recording/scanpath';
import { referenceKey } from './plan';
import type { Trial } from './trials';
import { withAttributes } from './variables';

/** Every field is named, because objects that all have one shape are made and read several times faster than copies. */
const newTrial = (path: Scanpath, index: number): Trial =>
  ({
    participant: path.participant,
    stimulus: path.stimulus,
    trial: path.trial,
    startMs: path.startMs,
    durationMs: path.durationMs,
    x: path.x,
    y: path.y,
    labels: path.labels,
    trialMs: path.trialMs,
    samples: path.samples,
    frame: path.frame,
    attributes: path.attributes,
    events: path.events,
    areas: path.areas,
    display: path.display,
    sampleRuns: path.sampleRuns,
    detail: path.detail,
    reach: path.reach,
    validationDeg: path.validationDeg,
    pxPerDegree: path.pxPerDegree,
    proLab: path.proLab,
    index,
    id: path.trial,
    key: path.participant,
    isEmpty: !hasFixations(path),
    period: null,
    isCutShort: false,
    leftOut: null,
    condition: undefined,
    placement: undefined,
    shiftMs: undefined,
    convention: undefined,
    hits: undefined,
    roles: undefined,
  }) satisfies Record<Exclude<keyof Trial, 'isTableRow'>, unknown>;

/** Joins the rows of trial tables, and gives each trial its id and its key. */
export function identify(recorded: readonly Scanpath[]): Trial[] {
  const rows = groupBy(
    recorded.filter((path) => path.isTableRow),
    referenceKey,
  );
  const made = recorded.map(newTrial).filter(({ index }) => !recorded[index].isTableRow);
  const trials = [...groupBy(made, ({ stimulus }) => stimulus).values()].flatMap((own) =>
    keyViewings(own, ({ isEmpty }) => isEmpty),
  );
  const repeats = new Map<string, number>();
  for (const trial of trials) {
    if (trial.key === trial.participant) repeats.clear();
    const repeat = (repeats.get(trial.trial) ?? 0) + 1;
    repeats.set(trial.trial, repeat);
    if (repeat > 1) trial.id += ` (${repeat})`;
    if (rows.size === 0) continue;
    for (const { attributes = [] } of rows.get(referenceKey(trial)) ?? [])
      trial.attributes = withAttributes(trial.attributes, attributes);
  }
  return trials;
}
