// The long tables: of AOIs in trials, of fixations, of saccades, of blinks and of events.
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { assignAois, OTHER, type Aoi } from '@/engine/aoi/aoi';
import { AOI_METRICS, measureAois } from '@/engine/aoi-metrics/analysis';
import { snakeCase, type Cell } from '@/engine/csv';
import { tidy } from '@/engine/numbers';
import { onOff } from '@/engine/parameters';
import type { ReadBytes } from '@/engine/recording/samples';
import { inWindow, midpointMs, type TimeWindow, type TrialEvent } from '@/engine/recording/scanpath';
import { cleaningParameters, pupilChange, pupilOf } from '@/engine/time-course/pupil';
import { count } from '@/engine/words';
import { blinksOf, pupilSummer, saccadesOf, type PupilSum } from './detail';
import { longTable, longTableOutputs, rounded, trialsOf, type LongTable } from './long-table';
import { isKept, type Trial } from './trials';

const pupilParameters = z.object({
  pupil: onOff.default('on').describe('whether to read the samples for pupil sizes'),
});
export type PupilParameters = z.infer<typeof pupilParameters>;

const meanOf = ({ total, weight }: PupilSum): number | null => rounded(total / weight, 5);

function aoiRows(
  trial: Trial,
  aois: readonly Aoi[],
  timeWindow: TimeWindow | null,
  read: ReadBytes | undefined,
): Cell[][] {
  const { startMs, durationMs } = trial;
  const [from, to] = trial.period ?? [0, 0];
  const periodMs = tidy(Math.max(0, Math.min(to, timeWindow?.[1] ?? to) - Math.max(from, timeWindow?.[0] ?? from)));
  const sumPupil = read && pupilSummer(trial, read);
  return measureAois(trial, aois, timeWindow).map(({ aoi, metrics, holds }) => {
    let totalMs = 0;
    let longestMs: number | null = null;
    let firstMs: number | null = null;
    // A trial of pupil sizes alone has no fixations to take them from.
    const pupil = trial.isEmpty && aoi === OTHER && sumPupil ? sumPupil(from, to) : { total: 0, weight: 0 };
    for (let i = 0; i < startMs.length; i++) {
      if (!holds(i) || !inWindow(midpointMs(trial, i), timeWindow)) continue;
      totalMs += durationMs[i];
      longestMs = Math.max(longestMs ?? 0, durationMs[i]);
      firstMs ??= durationMs[i];
      if (!sumPupil) continue;
      const { total, weight } = sumPupil(startMs[i], startMs[i] + durationMs[i]);
      pupil.total += total;
      pupil.weight += weight;
    }
    return [
      aoi,
      periodMs,
      ...AOI_METRICS.map((metric) => metrics[metric]),
      tidy(totalMs),
      longestMs,
      firstMs,
      meanOf(pupil),
    ];
  });
}

const trialsParameters = pupilParameters.extend(cleaningParameters.shape);

export const trialsAnalysis: Analysis<z.infer<typeof trialsParameters>, LongTable> = {
  ...longTableOutputs,
  name: 'trials',
  readsSamples: true,
  summary: 'the long table: a row for each trial and AOI, with the trial’s variables',
  parameters: trialsParameters,
  run(input, { pupil, ...cleaning }, report) {
    const read = pupil === 'on' ? input.readBytes : undefined;
    let lacking = 0;
    const rowsOf = (trial: Trial, aois: readonly Aoi[]): Cell[][] => {
      const rows = aoiRows(trial, aois, input.timeWindow, read);
      if (!cleaning.baseline) return rows;
      const trace = read && pupilOf(trial, read, cleaning);
      const [from, to] = trial.period ?? [0, 0];
      const [first, last] = input.timeWindow ?? [from, to];
      const change = rounded(trace && pupilChange(trace, [Math.max(from, first), Math.min(to, last)]), 5);
      if (change === null) lacking++;
      return rows.map((row) => [...row, change]);
    };
    const table = longTable(
      input,
      {
        columns: [
          'aoi',
          'period_ms',
          ...AOI_METRICS.map(snakeCase),
          'fixation_ms',
          'longest_fixation_ms',
          'first_fixation_duration_ms',
          'pupil',
          ...(cleaning.baseline ? ['pupil_change'] : []),
        ],
        rowsOf,
      },
      report,
    );
    if (lacking > 0)
      table.warnings.push(
        `In ${count(lacking, 'trial')}, no pupil size was read in the baseline or in the period, so pupil_change is empty.`,
      );
    for (const { name, variable } of input.plan?.roles ?? []) {
      const unplayed = table.trials.length - table.rows.filter(([, aoi]) => aoi === name).length;
      if (unplayed > 0)
        table.warnings.push(
          `In ${count(unplayed, 'trial')}, ${variable} names no AOI, so there is no row for ${name}.`,
        );
    }
    return table;
  },
};

/** Null where the stimulus has no AOIs. */
const aoisIn = (trial: Trial, aois: readonly Aoi[]): string[] | null =>
  aois.length > 0 ? assignAois(trial, aois) : null;

export const fixationsAnalysis: Analysis<PupilParameters, LongTable> = {
  ...longTableOutputs,
  name: 'fixations',
  readsSamples: true,
  summary: 'a row for each fixation, with its trial’s variables',
  parameters: pupilParameters,
  run: (input, { pupil }, report) =>
    longTable(
      input,
      {
        columns: ['fixation', 'start_ms', 'duration_ms', 'x', 'y', 'aoi', 'pupil'],
        rowsOf(trial, aois) {
          const { startMs, durationMs, x, y } = trial;
          const names = aoisIn(trial, aois);
          const sumPupil = pupil === 'on' && input.readBytes ? pupilSummer(trial, input.readBytes) : undefined;
          return [...startMs.keys()]
            .filter((i) => inWindow(midpointMs(trial, i), input.timeWindow))
            .map((i) => [
              i + 1,
              startMs[i],
              durationMs[i],
              rounded(x[i], 6),
              rounded(y[i], 6),
              names?.[i] ?? null,
              sumPupil ? meanOf(sumPupil(startMs[i], startMs[i] + durationMs[i])) : null,
            ]);
        },
      },
      report,
    ),
};

const NO_PARAMETERS = z.object({});

export const saccadesAnalysis: Analysis<object, LongTable> = {
  ...longTableOutputs,
  name: 'saccades',
  readsSamples: true,
  summary: 'a row for each saccade, with its latency, amplitude and peak velocity',
  parameters: NO_PARAMETERS,
  run(input, _, report) {
    let unmeasured = 0;
    const table = longTable(
      input,
      {
        columns: [
          'saccade',
          'latency_ms',
          'duration_ms',
          'amplitude_deg',
          'peak_velocity_deg_s',
          'start_x',
          'start_y',
          'end_x',
          'end_y',
          'from_aoi',
          'to_aoi',
          'source',
        ],
        rowsOf(trial, aois) {
          const names = aoisIn(trial, aois);
          const saccades = saccadesOf(trial, input.readBytes).filter(({ start }) => inWindow(start, input.timeWindow));
          if (!trial.pxPerDegree && saccades.length > 0 && saccades.every((each) => Number.isNaN(each.amplitudeDeg)))
            unmeasured++;
          return saccades.map((each, s) => [
            s + 1,
            ...[
              each.start,
              each.duration,
              each.amplitudeDeg,
              each.peakDegPerS,
              each.fromX,
              each.fromY,
              each.toX,
              each.toY,
            ].map((value) => rounded(value)),
            names?.[each.before] ?? null,
            names?.[each.after] ?? null,
            each.isTrackers ? 'tracker' : 'between fixations',
          ]);
        },
      },
      report,
    );
    if (unmeasured > 0)
      table.warnings.push(
        `Degrees are missing in ${count(unmeasured, 'trial')}, whose files do not give the size of the screen and its distance. Give them when importing (--screen, --screen-cm, --distance-cm).`,
      );
    return table;
  },
};

export const blinksAnalysis: Analysis<object, LongTable> = {
  ...longTableOutputs,
  name: 'blinks',
  readsSamples: true,
  summary: 'a row for each blink, with its trial’s variables',
  ignoresAois: true,
  parameters: NO_PARAMETERS,
  run(input, _, report) {
    const table = longTable(
      input,
      {
        columns: ['blink', 'start_ms', 'duration_ms', 'source'],
        rowsOf: (trial) =>
          blinksOf(trial, input.readBytes)
            .filter(({ start }) => inWindow(start, input.timeWindow))
            .map(({ start, duration, isTrackers }, b) => [
              b + 1,
              start,
              rounded(duration),
              isTrackers ? 'tracker' : 'lost samples',
            ]),
      },
      report,
    );
    if (
      !trialsOf(input)
        .filter(isKept)
        .some(({ samples, detail }) => samples ?? detail?.blinks)
    )
      table.warnings.push('These recordings have neither blinks nor samples to find them in.');
    return table;
  },
};

/** With a period, the events in it, its two ends included. Otherwise all, even those before time zero. */
export const eventsIn = ({ events = [], period, shiftMs }: Trial): TrialEvent[] =>
  period && shiftMs !== undefined ? events.filter(([, ms]) => ms >= period[0] && ms <= period[1]) : events;

export const eventsAnalysis: Analysis<object, LongTable> = {
  ...longTableOutputs,
  name: 'events',
  summary: 'a row for each event, with its trial’s variables',
  ignoresAois: true,
  parameters: NO_PARAMETERS,
  run: (input, _, report) =>
    longTable(
      input,
      {
        columns: ['time_ms', 'event'],
        rowsOf: (trial) =>
          eventsIn(trial).flatMap(([name, ms]) => (inWindow(ms, input.timeWindow) ? [[ms, name]] : [])),
      },
      report,
    ),
};
