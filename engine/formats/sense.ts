// Whether what was read can be eye movements at all, and what might mend it if not.
import { median } from '@/engine/numbers';
import { hasFixations, type Scanpath } from '@/engine/recording/scanpath';
import { count, quote } from '@/engine/words';
import { COORDINATE_NAMES } from './coordinates';
import type { ReaderInput } from './format';
import type { ColumnRole, Coordinates } from './options';
import type { Advice, Remedy } from './report';
import { formatSize } from './units';

export interface Doubt extends Advice {
  kind: 'overlap' | 'short' | 'long' | 'place' | 'restarts';
  text: string;
}

const SHORTEST_USUAL_MS = 30;
const LONGEST_USUAL_MS = 3000;
/** No screen is this small, so positions within it are in another unit than pixels. */
const TINY_PX = 40;

/** Detection assumes a screen if it is given none, and is far off for gaze beyond this. */
const LARGEST_USUAL_SCREEN = { width: 3840, height: 2160 };

const percent = (share: number): string => `${Math.round(share * 100)}%`;

const UNIT_REMEDIES = (['ms', 's', 'us'] as const).map((timeUnit, i): Remedy => ({
  label: `Read the times as ${['milliseconds', 'seconds', 'microseconds'][i]}`,
  options: { timeUnit },
}));

function sampleRemedies({ collector, log }: ReaderInput): Remedy[] {
  if (collector.detecting) return [];
  return 'detect' in log.report.settled || collector.drafts.some(({ samples }) => samples > 0)
    ? [{ label: 'Detect fixations in the samples', options: { detect: 'adaptive' } }]
    : [
        {
          label: 'Read the rows as samples, without a duration column',
          options: { columns: { duration: '', end: '' } },
        },
      ];
}

function overlapping(paths: readonly Scanpath[], input: ReaderInput): Doubt | undefined {
  let pairs = 0;
  let overlaps = 0;
  for (const { startMs, durationMs } of paths)
    for (let i = 1; i < startMs.length; i++, pairs++)
      if (startMs[i - 1] + durationMs[i - 1] - startMs[i] > Math.min(durationMs[i - 1], durationMs[i]) / 3) overlaps++;
  if (overlaps < 2 || overlaps < pairs / 3) return undefined;
  const { header, columns } = input.log.report;
  const others = (pattern: RegExp): string[] =>
    header.filter((name) => pattern.test(name) && !Object.values(columns).includes(name)).slice(0, 3);
  return {
    kind: 'overlap',
    text: `${percent(overlaps / pairs)} of the fixations overlap the one before, and nobody makes two at once. The rows may be samples, the start may be in another unit or column, or several recordings may be mixed.`,
    remedies: [
      ...sampleRemedies(input),
      ...others(/start|onset|begin|time/i).map((name) => taking(name, 'start')),
      ...others(/subj|partic|user|person|observer|session|record|file|name|^id$/i).map((name) =>
        taking(name, 'participant'),
      ),
      ...UNIT_REMEDIES,
    ],
    otherwise: 'Check the columns for participant, trial, start and duration (--column ROLE=NAME).',
  };
}

function ofOddLength(paths: readonly Scanpath[], input: ReaderInput): Doubt | undefined {
  const typical = median(paths.flatMap(({ durationMs }) => [...durationMs.subarray(0, 500)]));
  const lasts = `Half of the fixations last ${Number(typical.toPrecision(3)).toLocaleString('en')} ms`;
  const advice = {
    remedies: [...sampleRemedies(input), ...UNIT_REMEDIES],
    otherwise: input.collector.detecting
      ? 'Check the unit of time, the screen and the coordinates (--time-unit, --screen, --coordinates).'
      : 'Check the column for duration, and its unit (--column duration=NAME, --time-unit).',
  };
  if (typical < SHORTEST_USUAL_MS)
    return {
      kind: 'short',
      text: `${lasts} or less. They may be single samples, or the times may be in another unit.`,
      ...advice,
    };
  // A sequence of AOIs can list whole dwells.
  if (!(typical > LONGEST_USUAL_MS * (paths.every(({ x }) => Number.isNaN(x[0])) ? 3 : 1))) return undefined;
  return {
    kind: 'long',
    text: `${lasts} or more, which is more like a trial. The times may be in another unit.`,
    ...advice,
  };
}

const TWINS: Partial<Record<Coordinates, Coordinates>> = { centre: 'centre-down', height: 'norm' };

const readingAs = (coordinates: Coordinates): Remedy => ({
  label: `Read the positions as ${COORDINATE_NAMES[coordinates]}`,
  options: { coordinates },
});

const readAs = (...systems: Coordinates[]): Remedy[] =>
  systems.map((system) => ({ ...readingAs(system), twin: TWINS[system] && readingAs(TWINS[system]) }));

function misplaced(paths: readonly Scanpath[], { collector, options, log }: ReaderInput): Doubt | undefined {
  // An origin before the screen's corner is someone's way to say where positions count from.
  const [left, top] = (options.origin ?? [0, 0]).map((at) => Math.max(0, at));
  const points = paths.flatMap(({ x, y }) =>
    [...x.subarray(0, 500)].flatMap((_, i) => (Number.isNaN(x[i]) ? [] : [[x[i] + left, y[i] + top]])),
  );
  if (points.length === 0 || !collector.coordinates || collector.drafts.some(({ corner }) => corner)) return undefined;
  const shareOf = (test: (x: number, y: number) => boolean): number =>
    points.filter(([x, y]) => test(x, y)).length / points.length;
  const [midX, midY] = collector.axes?.offset ?? [0, 0];
  const within = (reachX: number, reachY = reachX): boolean =>
    shareOf((x, y) => Math.abs(x - midX) <= reachX && Math.abs(y - midY) <= reachY) >= 0.9;
  const otherwise = 'Say where the positions count from, and how large the screen is (--coordinates, --screen).';
  if (within(TINY_PX) && shareOf((x) => !Number.isInteger(x)) > 0.5 && (collector.detecting || points.length >= 10))
    return {
      kind: 'place',
      text: `All gaze lies within ${TINY_PX} pixels of one point, so the positions are probably not pixels.`,
      remedies:
        within(1, 0.5) && !log.report.trace?.y.some((y) => Math.abs(y ?? 0) > 0.55)
          ? readAs('height', 'norm')
          : within(1.2)
            ? readAs('norm')
            : readAs('degrees'),
      otherwise,
    };
  const screen = collector.axes?.screen ?? options.screen ?? collector.geometry.screen;
  const before = shareOf((x, y) => x < 0 || y < 0);
  const { width, height } =
    screen ?? (collector.detecting ? LARGEST_USUAL_SCREEN : { width: Infinity, height: Infinity });
  const beyond = shareOf((x, y) => x < 0 || y < 0 || x > width || y > height);
  if (!(beyond > 0.5) || points.length < 3) return undefined;
  const wereFractions = collector.fillsScreen && !!screen && shareOf((_, y) => Math.abs(y) <= screen.height / 2) >= 0.9;
  return {
    kind: 'place',
    text: `${percent(beyond)} of the fixations lie off the screen${screen ? ` of ${formatSize(screen)} pixels` : ''}. Positions may count from another point, or the screen may be larger.`,
    remedies:
      before > beyond / 2 || collector.axes
        ? readAs('top-left', ...(wereFractions ? (['height'] as const) : []), 'centre', 'norm')
        : [],
    otherwise,
  };
}

const taking = (name: string, role: ColumnRole): Remedy => ({
  label: `Take ${quote(name)} for the ${role}`,
  options: { columns: { [role]: name } },
});

/** Some scripts write, for each sample, how long the fixation has lasted so far. */
function growing(paths: readonly Scanpath[], input: ReaderInput): Doubt | undefined {
  const steps = paths.flatMap(({ durationMs }) => [...durationMs.subarray(1, 500)].map((ms, i) => ms - durationMs[i]));
  const share = steps.filter((step) => step > 0).length / steps.length;
  if (steps.length < 30 || share < 0.85) return undefined;
  return {
    kind: 'overlap',
    text: `${percent(share)} of the durations are longer than the one before, so the rows may be samples, and the column a running time.`,
    remedies: sampleRemedies(input),
    otherwise:
      'Keep only the last row of each fixation in the file, or choose another column for duration (--column duration=NAME).',
  };
}

function restarting(paths: readonly Scanpath[], { collector, log }: ReaderInput): Doubt | undefined {
  const { count: restarts, columns } = collector.restarts;
  const people = new Set(paths.map(({ participant }) => participant)).size;
  if (restarts < 2 || people > 1 || (log.report.columns.participant && columns.length === 0)) return undefined;
  const roleOf = (name: string): 'participant' | 'stimulus' | 'trial' =>
    /stim|item|image|pic|text|page/i.test(name)
      ? 'stimulus'
      : log.report.columns.participant || /trial|block|run|rep/i.test(name)
        ? 'trial'
        : 'participant';
  return {
    kind: 'restarts',
    text: `The file seems to be of one participant, whose clock starts again ${count(restarts, 'time')}. These may be several people or trials.`,
    remedies: columns.slice(0, 4).map((name) => ({
      ...taking(name, roleOf(name)),
      twin: roleOf(name) === 'participant' ? taking(name, 'trial') : undefined,
    })),
    otherwise: 'If a column tells them apart, choose it (--column participant=NAME, --column trial=NAME).',
  };
}

/** A wrong unit of position explains long fixations too, so a doubt that follows from another is left out. */
export function doubtsAbout(trials: readonly Scanpath[], input: ReaderInput): Doubt[] {
  const { collector } = input;
  const paths = trials.filter(hasFixations);
  if (paths.length === 0 || collector.geographic) return [];
  const place = misplaced(paths, input);
  const time = collector.withoutGaze
    ? undefined
    : (overlapping(paths, input) ??
      growing(paths, input) ??
      (place && collector.detecting ? undefined : ofOddLength(paths, input)));
  return [place, time, restarting(paths, input)].filter((doubt) => doubt !== undefined);
}
