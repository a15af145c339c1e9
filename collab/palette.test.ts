import { lab } from 'd3-color';
import { expect, test } from 'vitest';
import { AOI_COLORS, GROUP_COLORS, nextColor } from './palette';
import { HeldColors } from './study/aoi-colors';

test('every AOI colour is clearly lighter than every group colour', () => {
  const lightness = (colors) => colors.map((color) => lab(color).l);
  expect(Math.min(...lightness(AOI_COLORS)) - Math.max(...lightness(GROUP_COLORS))).toBeGreaterThan(12);
});

test('a stored colour takes up the place of its hue', () => {
  expect(nextColor(GROUP_COLORS, ['#3d6fd6', '#ee7733'])).toBe(GROUP_COLORS[2]);
  const held = new HeldColors();
  held.add('#009e73', null);
  expect(held.choose(null, AOI_COLORS[0])).toBe(AOI_COLORS[1]);
});
