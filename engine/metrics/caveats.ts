import { sum } from '@/engine/numbers';
import { METRICS, type Events, type Metric } from './scanpath-metrics';

/** Why the data cannot support some metrics. */
export interface Caveat {
  metrics: Metric[];
  text: string;
}

/** No saccade is this quick. */
const NO_GAP_MS = 1;
const FEW_FIXATIONS = 8;
const SHAPES = METRICS.filter((metric) => /^(skew|kurtosis)/.test(metric));

export function caveatsOf(all: readonly Events[]): Caveat[] {
  const total = (of: (events: Events) => number): number => sum(all.map(of));
  const percent = (share: number): string => `${Math.max(0.1, Math.round(share * 1000) / 10)}%`;
  const gapless =
    total(({ gapsMs }) => gapsMs.filter((gap) => gap <= NO_GAP_MS).length) / total(({ gapsMs }) => gapsMs.length);
  const fixations = total(({ durationsMs }) => durationsMs.length);
  const unplaced = 1 - total(({ x }) => x.length) / fixations;
  const instant = total(({ durationsMs }) => durationsMs.filter((ms) => ms === 0).length) / fixations;
  const short = all.filter(({ x }) => x.length < FEW_FIXATIONS).length / all.length;
  const caveats: (Caveat | false)[] = [
    gapless > 0.5 && {
      metrics: ['meanSaccadeMs'],
      text: `Saccade duration means little here: ${percent(gapless)} of the fixations follow the last within ${NO_GAP_MS} ms, so their durations include the saccades.`,
    },
    instant > 0.5 && {
      metrics: ['meanFixationMs', 'k'],
      text: `Fixation duration and K mean little here: ${percent(instant)} of the fixations have no duration.`,
    },
    unplaced > 0 && {
      metrics: ['meanSaccadePx', 'scanpathPx', 'sdX', 'sdY', ...SHAPES, 'k'],
      text: `${percent(unplaced)} of the fixations have no position. Lengths, spread, skew, kurtosis and K leave them out.`,
    },
    unplaced < 1 &&
      short > 0.5 && {
        metrics: SHAPES,
        text: `Skew and kurtosis are unreliable here: ${percent(short)} of the scanpaths have fewer than ${FEW_FIXATIONS} fixations.`,
      },
  ];
  return caveats.filter((caveat) => caveat !== false);
}
