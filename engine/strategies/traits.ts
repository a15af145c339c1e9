// What sets a group apart from everyone else, in sentences. Groups were chosen to differ, so none of this is a test.
import type { AnalysisInput } from '@/engine/analysis';
import { OTHER } from '@/engine/aoi/aoi';
import { dwellsIn, trackOf, withoutOther } from '@/engine/dwells/dwells';
import { itemsOf, toColumn, type MetricsResult } from '@/engine/metrics/analysis';
import { meansOver, withinStimuli } from '@/engine/metrics/columns';
import { METRICS, type Metric } from '@/engine/metrics/scanpath-metrics';
import { formatNumber, formatPercent } from '@/engine/number-format';
import { deviation, mean, sum } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';

/** Something that each person has a value of. */
export interface Trait {
  kind: 'metric' | 'aoi' | 'sequence';
  /** `compared` can differ from `shown` by taking each stimulus's difficulty out. */
  compared: Map<string, number>;
  shown: Map<string, number>;
  /** For a sequence, its steps. */
  steps?: string[];
  say(own: number, others: number): string;
}

const METRIC_WORDS: Partial<Record<Metric, [less: string, more: string, unit: string]>> = {
  meanFixationMs: ['Their fixations are shorter', 'Their fixations are longer', 'ms'],
  meanSaccadePx: ['Their saccades are shorter', 'Their saccades are longer', 'px'],
  fixationCount: ['They make fewer fixations', 'They make more fixations', ''],
  sdX: ['They spread less from side to side', 'They spread more from side to side', 'px'],
  sdY: ['They spread less up and down', 'They spread more up and down', 'px'],
};

export function metricTraits(metrics: MetricsResult): Trait[] {
  const people = itemsOf(metrics, 'participant');
  const stimuli = itemsOf(metrics, 'stimulus').map(({ rows }) => rows);
  const perPerson = (values: Float64Array): Map<string, number> =>
    new Map(
      Array.from(
        meansOver(
          values,
          people.map(({ rows }) => rows),
        ),
        (value, p) => [people[p].name, value],
      ),
    );
  return METRICS.flatMap((metric, m): Trait[] => {
    const words = METRIC_WORDS[metric];
    if (!words) return [];
    const values = toColumn(metrics.columns[m]);
    const rounded = (value: number): string => formatNumber(value, value >= 20 ? 0 : value >= 2 ? 1 : 2);
    const say = (own: number, others: number): string =>
      `${words[Number(own > others)]}: ${`${rounded(own)} ${words[2]}`.trim()} against ${rounded(others)}.`;
    return [{ kind: 'metric', compared: perPerson(withinStimuli(values, stimuli)), shown: perPerson(values), say }];
  });
}

const MAX_STEPS = 3;
/** Only the commonest are looked at, since a rare sequence describes no group. */
const MAX_CANDIDATES = 400;

/** AOIs go by their names on all stimuli. A person's value is their mean share, so that a longer scanpath has no more of everything. */
export function aoiTraits({ scanpaths, aois: common, aoisByStimulus, timeWindow }: AnalysisInput): Trait[] {
  const counted = scanpaths.flatMap((path) => {
    const aois = aoisByStimulus?.get(path.stimulus) ?? common;
    if (aois.length === 0) return [];
    const all = dwellsIn(trackOf(path, aois), timeWindow);
    const names = withoutOther(all).map(({ aoi }) => aoi);
    const totalMs = sum(all.map(({ dwellMs }) => dwellMs));
    const amounts = new Map<string, number>();
    const add = (key: string, amount: number): unknown => amounts.set(key, (amounts.get(key) ?? 0) + amount);
    for (const { aoi, dwellMs } of all) if (aoi !== OTHER && totalMs > 0) add(aoi, dwellMs / totalMs);
    for (let steps = 2; steps <= MAX_STEPS; steps++)
      for (let i = steps; i <= names.length; i++)
        add(names.slice(i - steps, i).join('\n'), 1 / (names.length - steps + 1));
    return [{ participant: path.participant, amounts }];
  });
  const totals = new Map<string, number>();
  for (const { amounts } of counted) for (const key of amounts.keys()) totals.set(key, (totals.get(key) ?? 0) + 1);
  const people = [...groupBy(counted, ({ participant }) => participant)];
  return [...totals]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_CANDIDATES)
    .map(([key]): Trait => {
      const values = new Map(
        people.map(([name, own]) => [name, mean(own.map(({ amounts }) => amounts.get(key) ?? 0))]),
      );
      const steps = key.split('\n');
      const say = (own: number, others: number): string =>
        steps.length > 1
          ? `They go ${steps.join(' → ')} ${own > others ? 'more' : 'less'} often: ${formatPercent(own)} of their moves against ${formatPercent(others)}.`
          : `They spend ${own > others ? 'more' : 'less'} of their time on ${key}: ${formatPercent(own)} against ${formatPercent(others)}.`;
      return { kind: steps.length > 1 ? 'sequence' : 'aoi', compared: values, shown: values, steps, say };
    });
}

/** In standard deviations of everyone. A smaller difference would not be seen in a picture. */
const NOTABLE = 0.8;
const MOST: Record<Trait['kind'], number> = { sequence: 2, aoi: 1, metric: 2 };

/** The strongest few of each kind. Of sequences and AOIs, what a group does says more than what it avoids. */
export function describeGroup(
  members: readonly string[],
  others: readonly string[],
  traits: readonly Trait[],
): string[] {
  const valuesOf = (names: readonly string[], values: Map<string, number>): number[] =>
    names.map((name) => values.get(name) ?? NaN).filter(Number.isFinite);
  const scored = traits
    .map((trait) => {
      const [own, rest] = [members, others].map((names) => valuesOf(names, trait.compared));
      const [shown, shownRest] = [members, others].map((names) => mean(valuesOf(names, trait.shown)));
      const effect = (mean(own) - mean(rest)) / deviation([...own, ...rest]);
      // A sentence must hold for at least half of them, and must not contradict its own figures.
      const isCommon = trait.kind === 'metric' || own.filter((value) => value > 0).length >= own.length / 2;
      const strength =
        isCommon && effect * (shown - shownRest) > 0 ? (trait.kind === 'metric' ? Math.abs(effect) : effect) : 0;
      return { trait, strength, sentence: () => trait.say(shown, shownRest) };
    })
    .filter(({ strength }) => strength >= NOTABLE)
    .sort((a, b) => b.strength - a.strength);
  const chosen: typeof scored = [];
  for (const each of scored) {
    const alike = chosen.filter(({ trait }) => trait.kind === each.trait.kind);
    // A sequence over the AOIs of one that was chosen, or over some of them, says little more.
    const isWithin = ({ steps = [] }: Trait, other: Trait): boolean =>
      steps.every((step) => other.steps?.includes(step));
    const repeats =
      each.trait.kind === 'sequence' &&
      alike.some(({ trait }) => isWithin(trait, each.trait) || isWithin(each.trait, trait));
    if (alike.length < MOST[each.trait.kind] && !repeats) chosen.push(each);
  }
  return chosen.map(({ sentence }) => sentence());
}
