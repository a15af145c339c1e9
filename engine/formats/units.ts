import { median } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import { quote } from '@/engine/words';
import type { Draft } from './draft';
import type { ReadContext } from './format';
import { TIME_UNITS_MS, type Column, type TimeUnit } from './table/header';

const UNIT_NAMES: Record<TimeUnit, string> = {
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
};

/**
 * Milliseconds per unit of a time column: as its name or the user says, else the unit that brings `typical`, a value in
 * the column's own unit, within a factor of 30 or so of `expectedMs`.
 */
export function timeScale(column: Column, typical: number, expectedMs: number, { options, log }: ReadContext): number {
  const stated = column.timeUnit ?? options.timeUnit;
  if (stated) return TIME_UNITS_MS[stated];
  const thousands = Math.round(Math.log10(typical / expectedMs) / 3);
  const unit =
    !Number.isFinite(thousands) || thousands === 0 ? 'ms' : thousands < 0 ? 's' : thousands > 1 ? 'ns' : 'us';
  if (unit !== 'ms') {
    log.warn(
      `Column ${quote(column.name)} states no unit; its values look like ${UNIT_NAMES[unit]} and were read so. If not, set the time unit (--time-unit).`,
    );
  }
  return TIME_UNITS_MS[unit];
}

/** The usual time from one onset to the next, in the file's unit. */
export function typicalStep(drafts: readonly Draft[]): number {
  const steps = drafts.flatMap(({ fixations }) => {
    const onsets = fixations.map(({ start }) => start).sort((a, b) => a - b);
    return onsets.slice(1).map((onset, i) => onset - onsets[i]);
  });
  return median(steps.filter((step) => step > 0));
}

export function screenSize({ options, log }: ReadContext): Size {
  if (options.screen) return options.screen;
  log.warn(
    'Positions are fractions and the file gives no size, so 1920x1080 pixels are assumed. If that is wrong, set the screen size (--screen).',
  );
  return { width: 1920, height: 1080 };
}

/** Whether positions are fractions of the screen. Some may lie off it, and small whole numbers are pixels. */
export function areFractions(xs: readonly number[], ys: readonly number[]): boolean {
  const near = (values: readonly number[]): boolean => {
    const known = values.filter((value) => !Number.isNaN(value));
    const within = known.filter((value) => Math.abs(value - 0.5) <= 1);
    return within.length > known.length * 0.9 && within.some((value) => !Number.isInteger(value));
  };
  return near(xs) && near(ys);
}
