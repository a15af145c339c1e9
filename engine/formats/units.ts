import { median } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import { quote } from '@/engine/words';
import type { ReadContext } from './format';
import { TIME_UNITS_MS, type HeaderColumn, type TimeUnit } from './table/header';

const UNIT_NAMES: Record<TimeUnit, string> = {
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
};

/** Trackers sample every 0.5 to 100 ms. */
export const TYPICAL_SAMPLE_STEP_MS = 7;

export function likelyUnit(typical: number, expectedMs: number): TimeUnit {
  const thousands = Math.round(Math.log10(typical / expectedMs) / 3);
  return !Number.isFinite(thousands) || thousands === 0 ? 'ms' : thousands < 0 ? 's' : thousands > 1 ? 'ns' : 'us';
}

/**
 * Milliseconds per unit of a time column: as its name or the user says, else the unit that brings `typical`, a value in
 * the column's own unit, within a factor of 30 or so of `expectedMs`.
 */
export function timeScale(
  column: HeaderColumn,
  typical: number,
  expectedMs: number,
  { options, log }: ReadContext,
): number {
  if (column.timeUnit) return TIME_UNITS_MS[column.timeUnit];
  const unit = options.timeUnit ?? likelyUnit(typical, expectedMs);
  log.settle('timeUnit', UNIT_NAMES[unit]);
  if (!options.timeUnit && unit !== 'ms') {
    log.warn(
      `Column ${quote(column.name)} states no unit; its values look like ${UNIT_NAMES[unit]} and were read so. If not, set the time unit (--time-unit).`,
    );
  }
  return TIME_UNITS_MS[unit];
}

/** The usual step between the distinct values of each series. */
export function typicalStep(series: readonly (readonly number[])[]): number {
  const steps = series.flatMap((values) => {
    const sorted = values.slice(0, 5000).sort((a, b) => a - b);
    return sorted.slice(1).map((value, i) => value - sorted[i]);
  });
  return median(steps.filter((step) => step > 0));
}

export const formatSize = ({ width, height }: Size): string => `${width}x${height}`;

/** From text such as "1920 x 1200". */
export function parseSize(text: string): Size | undefined {
  const [width, height] = text.match(/\d+(\.\d+)?/g)?.map(Number) ?? [];
  return width > 0 && height > 0 ? { width, height } : undefined;
}

export const USUAL_SCREEN = { width: 1920, height: 1080 };
const USUAL_SCREEN_CM = { width: 53, height: 30 };
const USUAL_DISTANCE_CM = 65;

/** What a file says of the set-up. The user's options win over it. */
export interface Geometry {
  screen?: Size;
  screenCm?: Size;
  distanceCm?: number;
}

/** The size that turns fractions into pixels. */
export function screenForFractions(stated: Size | undefined, { options, log }: ReadContext): Size {
  const screen = options.screen ?? stated ?? USUAL_SCREEN;
  log.settle('screen', formatSize(screen));
  if (!options.screen && !stated) {
    log.warn(
      `Positions are fractions and the file gives no size, so ${formatSize(screen)} pixels are assumed. If that is wrong, set the screen size (--screen).`,
    );
  }
  return screen;
}

const perDegree = (screen: Size, screenCm: Size, distanceCm: number): number =>
  (2 * distanceCm * Math.tan(Math.PI / 360) * screen.width) / screenCm.width;

/** Pixels in one degree, if the file or the user gives the whole set-up. */
export function statedPixelsPerDegree(stated: Geometry, options: ReadContext['options']): number | undefined {
  const screen = options.screen ?? stated.screen;
  const screenCm = options.screenCm ?? stated.screenCm;
  const distanceCm = options.distanceCm ?? stated.distanceCm;
  return screen && screenCm && distanceCm ? perDegree(screen, screenCm, distanceCm) : undefined;
}

/** Pixels in one degree of visual angle, at the middle of the screen. */
export function pixelsPerDegree(stated: Geometry, { options, log }: ReadContext): number {
  const assumed: string[] = [];
  const assume = <T>(value: T, words: string): T => (assumed.push(words), value);
  const screen = options.screen ?? stated.screen ?? assume(USUAL_SCREEN, `${formatSize(USUAL_SCREEN)} pixels`);
  const screenCm = options.screenCm ?? stated.screenCm ?? assume(USUAL_SCREEN_CM, `${formatSize(USUAL_SCREEN_CM)} cm`);
  const distanceCm =
    options.distanceCm ?? stated.distanceCm ?? assume(USUAL_DISTANCE_CM, `${USUAL_DISTANCE_CM} cm from the eye`);
  const pxPerDegree = perDegree(screen, screenCm, distanceCm);
  log.settle('screen', formatSize(screen));
  log.settle('screenCm', formatSize(screenCm));
  log.settle('distanceCm', String(distanceCm));
  if (assumed.length > 0) {
    log.warn(
      `For detection, the screen is assumed to be ${assumed.join(', ')}: that is ${pxPerDegree.toFixed(1)} pixels to a degree. Give the real set-up if you know it (--screen, --screen-cm, --distance-cm).`,
    );
  }
  return pxPerDegree;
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
