import { hcl } from 'd3-color';

/** In CIELAB: lightness by similarity, from near the panel's own to well away from it, at the most chroma that screens can show. */
export function colorOf(hue: number, similarity: number, dark: boolean): string {
  // Most pairs are fairly alike, so the upper half of the scale gets most of the lightness.
  const strength = similarity ** 2;
  const lightness = dark ? 13 + 62 * strength : 96 - 54 * strength;
  let chroma = 55;
  while (chroma > 0 && !hcl(hue, chroma, lightness).displayable()) chroma -= 2.5;
  return hcl(hue, Math.min(chroma, 8 + 70 * strength), lightness).formatHex();
}
