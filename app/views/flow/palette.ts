import { rgb } from 'd3-color';
import { interpolateLab, piecewise } from 'd3-interpolate';
import { toRgb, type Rgb } from '@/app/charts/colors';

function table(stops: readonly string[], size: number): Rgb[] {
  const at: (share: number) => string = piecewise(interpolateLab, [...stops]);
  return Array.from({ length: size }, (_, i) => toRgb(rgb(at(i / (size - 1))).formatHex()));
}

// Right, down, left and up. Opposite directions differ in blue against yellow, or in lightness, which everyone can see.
const COMPASS = {
  dark: ['#ffb238', '#f2477f', '#4d94ff', '#a6f7dc'],
  light: ['#f08c00', '#b3125c', '#1f6fe0', '#2cc4a0'],
};
export const WHEEL_SIZE = 65;
const [DARK_WHEEL, LIGHT_WHEEL] = [COMPASS.dark, COMPASS.light].map((stops) => table([...stops, stops[0]], WHEEL_SIZE));

/** From 0 turns, to the right, clockwise and round to there again. */
export const wheelFor = (dark: boolean): Rgb[] => (dark ? DARK_WHEEL : LIGHT_WHEEL);

/** The colour ramps for lengths and times. Each keeps clear of its backdrop. */
export const rampFor = (dark: boolean): string[] =>
  dark ? ['#6a5cff', '#c85ad6', '#ff7f6b', '#ffe066'] : ['#4a2fbd', '#9c2a9e', '#d8576b', '#f89540'];

/** Moreland's diverging scale, from cool to warm. */
export const COOL_WARM = [
  '#3b4cc0',
  '#6282ea',
  '#8db0fe',
  '#b8d0f9',
  '#dddddd',
  '#f5c4ad',
  '#f49a7b',
  '#de604d',
  '#b40426',
];
export const DENSITY_RAMP = ['#e3e0fb', '#9b8cf0', '#5a3fc9', '#1f0f63'];
