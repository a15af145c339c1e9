// Okabe and Ito's colours first, then Paul Tol's: both stay apart under the common colour-vision deficiencies.
// AOIs and groups start from different sets, since they appear side by side.
export const AOI_COLORS = [
  '#009e73',
  '#e69f00',
  '#56b4e9',
  '#cc79a7',
  '#d55e00',
  '#0072b2',
  '#d9c826',
  '#882255',
  '#44aa99',
  '#6f5bd0',
  '#999933',
  '#a6761d',
];
export const GROUP_COLORS = ['#3d6fd6', '#ee7733', '#009988', '#ee3377', '#33bbee', '#aa4499', '#b59a1f', '#cc3311'];
/** Dark enough for white initials. */
export const PERSON_COLORS = ['#5b4fd6', '#c2410c', '#0f766e', '#be185d', '#1d6fb8', '#7e6a0a', '#9333b8', '#3f7d20'];

/** The first of the least used colours. */
export function nextColor(palette: readonly string[], used: readonly string[]): string {
  const uses = palette.map((color) => used.filter((other) => other === color).length);
  return palette[uses.indexOf(Math.min(...uses))];
}
