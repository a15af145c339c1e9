// AOIs are light, and groups are deep. So wherever the two meet, they differ in lightness, which everyone can see. The
// first colours of each set also stay apart from one another under the common colour-vision deficiencies.
export const AOI_COLORS = [
  '#07c88e',
  '#f7ba12',
  '#8ad9ff',
  '#ffa3c3',
  '#ff844b',
  '#82a4fb',
  '#ece46a',
  '#e387db',
  '#78efd6',
  '#c5afff',
  '#a5d467',
  '#d3a679',
];
export const GROUP_COLORS = ['#3d6fd6', '#cb4a03', '#12908e', '#b4165c', '#24729a', '#873fb5', '#777630', '#a03c28'];
/** Dark enough for white initials. */
export const PERSON_COLORS = ['#5b4fd6', '#c2410c', '#0f766e', '#be185d', '#1d6fb8', '#7e6a0a', '#9333b8', '#3f7d20'];

/** Stored studies can hold these colours. Each has the hue of the one at its place in the palette. */
const STORED_AOI_COLORS =
  '#009e73 #e69f00 #56b4e9 #cc79a7 #d55e00 #0072b2 #d9c826 #882255 #44aa99 #6f5bd0 #999933 #a6761d';
const STORED_GROUP_COLORS = '#3d6fd6 #ee7733 #009988 #ee3377 #33bbee #aa4499 #b59a1f #cc3311';
const SAME_HUE = new Map([
  ...STORED_AOI_COLORS.split(' ').map((color, i) => [color, AOI_COLORS[i]] as const),
  ...STORED_GROUP_COLORS.split(' ').map((color, i) => [color, GROUP_COLORS[i]] as const),
]);

/** The colour of the palette that a stored one takes up, so that a study never gets two oranges. */
export const inPalette = (color: string): string => SAME_HUE.get(color) ?? color;

/** The first of the least used colours. */
export function nextColor(palette: readonly string[], used: readonly string[]): string {
  const uses = palette.map((color) => used.filter((other) => inPalette(other) === color).length);
  return palette[uses.indexOf(Math.min(...uses))];
}
