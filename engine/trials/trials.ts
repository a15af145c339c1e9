// From recordings to trials as the plan has them. The page, the server and the command line all come through here.
import memoizeOne from 'memoize-one';
import {
  aoisFromLabels,
  aoisHolding,
  aoisOfTrial,
  assignAois,
  isDrawn,
  OTHER,
  type Aoi,
  type AoiRules,
} from '@/engine/aoi/aoi';
import { movedAoi, type Placement } from '@/engine/aoi/placement';
import { tidy } from '@/engine/numbers';
import { lostShare } from '@/engine/recording/sample-runs';
import {
  endMs,
  groupBy,
  keyViewings,
  type KeyedScanpath,
  type Scanpath,
  type TimeWindow,
} from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { identify } from './identify';
import { clip, periodFinder, trialEndMs } from './period';
import { referenceKey, type Convention, type TrialPlan, type TrialReference, type TrialRule } from './plan';
import { describeFailure, meets } from './rules';
import { derivedValue, valueOf, withAttributes } from './variables';

/** Its fixations and events count from the period's opening event. Its samples and keyframes keep the trial's own zero. */
export interface Trial extends KeyedScanpath, AoiRules {
  /** Its name, with a number if the participant has another of that name on the stimulus. */
  id: string;
  /** Its place in the order of the files. */
  index: number;
  /** Whether it was recorded without any fixation. Such a trial is no scanpath. */
  isEmpty: boolean;
  /** Null if it lacks one of the period's events. */
  period: TimeWindow | null;
  /** Whether its period reaches beyond what was recorded. */
  isCutShort: boolean;
  placement?: Placement;
  /** Why it does not count. Null if it does. */
  leftOut: { by: 'hand' | 'rule' | 'period'; reason: string } | null;
}

export const isKept = (trial: Trial): boolean => trial.leftOut === null;

export const findTrial = (trials: readonly Trial[], wanted: TrialReference | null): Trial | undefined =>
  trials.find(
    ({ participant, stimulus, id }) =>
      id === wanted?.trial && participant === wanted.participant && stimulus === wanted.stimulus,
  );

/** By number, or where trials have none in the order of their stimuli and files. */
export const byTrialNumber = (a: Trial, b: Trial): number =>
  Number.parseFloat(a.id) - Number.parseFloat(b.id) || compareNames(a.stimulus, b.stimulus) || a.index - b.index;

/** The trials' own AOIs that have a shape, if all trials have the same. Null if they differ. */
export function commonAreas(trials: readonly Trial[]): Aoi[] | null {
  const layouts = new Map(
    [...new Set(trials.map(({ areas }) => areas))].map((areas = []) => [JSON.stringify(areas.filter(isDrawn)), areas]),
  );
  return layouts.size > 1 ? null : ([...layouts.values()].at(0)?.filter(isDrawn) ?? []);
}

/** The share of the period's samples that were lost, or of the whole trial's if it has no period. */
export const lostIn = (trial: Trial): number | null => {
  const { period, shiftMs = 0 } = trial;
  return lostShare(
    trial,
    period && trial.shiftMs !== undefined ? [period[0] + shiftMs, period[1] + shiftMs] : [0, Infinity],
  );
};

function followConvention(trial: Trial, convention: Exclude<Convention, 'jointgaze'>): void {
  trial.convention = convention;
  const { proLab, areas } = trial;
  if (convention === 'prolab' && proLab) {
    const { fixations, trialMs } = proLab;
    const [startMs, durationMs, x, y] = ([0, 1, 2, 3] as const).map((c) =>
      Float64Array.from(fixations, (each) => each[c] ?? NaN),
    );
    const hits = fixations.map((each) => each[4]);
    Object.assign(trial, { startMs, durationMs, x, y, trialMs, hits, labels: hits.map((own) => own.at(0) ?? '') });
    trial.isEmpty &&= fixations.length === 0;
  } else if (areas?.some(isDrawn)) {
    trial.labels = assignAois(trial, areas).map((name) => (name === OTHER ? '' : name));
    trial.hits = aoisHolding(trial, areas);
  }
}

function place(trial: Trial, placement: Placement): void {
  const { left, top, scale } = placement;
  trial.placement = placement;
  trial.x = trial.x.map((x) => tidy((x - left) / scale));
  trial.y = trial.y.map((y) => tidy((y - top) / scale));
  trial.areas &&= trial.areas.map((area) => movedAoi(area, placement));
  trial.pxPerDegree &&= trial.pxPerDegree / scale;
}

/** Without a period, only what came before time zero goes. */
function cutToWholeTrial(trial: Trial, { asRecorded }: TrialPlan): void {
  if (!asRecorded && trial.startMs[0] < 0) clip(trial, { zeroMs: 0, span: [0, Infinity] });
  trial.period = [0, Math.max(trialEndMs(trial), endMs(trial))];
}

/** A trial's last message is often sent just after its recording stops. */
const LATE_MS = 100;

function cutToPeriod(trial: Trial, found: ReturnType<ReturnType<typeof periodFinder>>): void {
  if (typeof found === 'string') return void (trial.leftOut ??= { by: 'period', reason: found });
  const { zeroMs, span } = found;
  trial.isCutShort = span[1] > (trial.trialMs ?? trial.sampleRuns?.at(-2) ?? Infinity) + LATE_MS;
  clip(trial, found);
  trial.shiftMs = zeroMs;
  trial.period = [tidy(span[0] - zeroMs), tidy(span[1] - zeroMs)];
  trial.trialMs = trial.period[1];
  trial.events &&= trial.events.map(([name, ms]) => [name, tidy(ms - zeroMs)]);
}

function checker(rules: readonly TrialRule[]): (trial: Trial) => void {
  const reasons = rules.map(describeFailure);
  return (trial) => {
    if (trial.leftOut) return;
    const failed = rules.findIndex((rule) =>
      rule.kind === 'variable'
        ? !meets(trial, rule)
        : rule.kind === 'lost'
          ? (lostIn(trial) ?? 0) > rule.most
          : trial.startMs.length < rule.least,
    );
    if (failed >= 0) trial.leftOut = { by: 'rule', reason: reasons[failed] };
  };
}

/** Every trial, those that are left out too, by stimulus and then by participant. It reads no samples. */
export function prepareTrials(recorded: readonly Scanpath[], plan: TrialPlan): Trial[] {
  const { convention, derived, roles, condition } = plan;
  const ofParticipants = groupBy(plan.participants, ({ participant }) => participant);
  const exclusions = new Map(plan.exclusions.map((each) => [referenceKey(each), each.reason]));
  const marks = groupBy(plan.marks, referenceKey);
  const placements = new Map(plan.placements.map((each) => [each.stimulus, each]));
  const findPeriod = plan.period && periodFinder(plan.period);
  const checkVariables = checker(plan.rules.filter(({ kind }) => kind === 'variable'));
  const checkQuality = checker(plan.rules.filter(({ kind }) => kind !== 'variable'));

  const trials = identify(recorded);
  for (const trial of trials) {
    const { participant, stimulus } = trial;
    for (const { attributes } of ofParticipants.get(participant) ?? [])
      trial.attributes = withAttributes(trial.attributes, attributes);
    for (const each of derived)
      trial.attributes = withAttributes(trial.attributes, [
        [each.name, derivedValue(each, valueOf(trial, each.source))],
      ]);
    if (condition) trial.condition = valueOf(trial, condition)?.toLowerCase() ?? '';

    if (exclusions.size + marks.size > 0) {
      const key = referenceKey({ participant, stimulus, trial: trial.id });
      const reason = exclusions.get(key);
      if (reason !== undefined) trial.leftOut = { by: 'hand', reason };
      const own = [...(marks.get(referenceKey({ stimulus })) ?? []), ...(marks.get(key) ?? [])];
      // A mark takes the place of any event of its name, so that a wrong time can be corrected.
      if (own.length > 0) {
        const set = new Map(own.map(({ name, ms }) => [name, ms]));
        trial.events = [...(trial.events ?? []).filter(([name]) => !set.has(name)), ...set].sort((a, b) => a[1] - b[1]);
      }
    }
    checkVariables(trial);

    if (convention !== 'jointgaze') followConvention(trial, convention);
    if (roles.length > 0) trial.roles = roles.map(({ name, variable }) => [valueOf(trial, variable) ?? '', name]);
    const placement = placements.get(stimulus);
    if (placement) place(trial, placement);
    if (findPeriod) cutToPeriod(trial, findPeriod(trial));
    else cutToWholeTrial(trial, plan);
    checkQuality(trial);
  }
  return trials;
}

/**
 * Changes the trials of several stimuli so that they compare: each fixation is labelled with its AOI on its own
 * stimulus, and a participant's trials are keyed as viewings of one.
 */
export function poolTrials(trials: readonly Trial[], aoisByStimulus: ReadonlyMap<string, readonly Aoi[]>): Trial[] {
  const areasOf = memoizeOne((...names: string[]) => aoisFromLabels(names));
  for (const trial of trials) {
    const aois = aoisByStimulus.get(trial.stimulus) ?? [];
    const labels = assignAois(trial, aois);
    trial.hits = trial.convention && aoisHolding(trial, aois);
    trial.areas = areasOf(...aoisOfTrial(trial, aois));
    trial.labels = labels;
    trial.roles = undefined;
  }
  return keyViewings(trials.toSorted(byTrialNumber), ({ isEmpty }) => isEmpty);
}
