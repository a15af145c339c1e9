// The size of an SVG as a browser takes it, at 96 pixels to the inch.
import type { Size } from '@/engine/recording/scanpath';

const PX_PER_UNIT: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  em: 16,
  rem: 16,
  ex: 8,
};

/** The root element's start, which no comment before it can be taken for. */
const ROOT = /^((?:<!--[^]*?-->|[^])*?<(?:\w+:)?svg)(\s(?:[^>"']|"[^"]*"|'[^']*')*)?>/;
const attribute = (name: string): RegExp => new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's');

/**
 * Its size, and a file that states it. One with only a viewBox, or a size in percent, has no size of its own in a
 * browser, and would be blank. `fallback` is for one that has not even a viewBox.
 */
export function sizedSvg(bytes: Uint8Array, fallback: Size): Size & { bytes: Uint8Array } {
  // This leaves every byte as it is.
  const text = Buffer.from(bytes).toString('latin1');
  const root = ROOT.exec(text.slice(0, 100_000));
  if (!root) return { ...fallback, bytes };
  const [whole, start, attributes = ''] = root;
  const [width, height] = ['width', 'height'].map((name) => {
    const [, number, unit = ''] =
      /^\s*([\d.]+(?:e[-+]?\d+)?)\s*([a-z%]*)\s*$/i.exec(attribute(name).exec(attributes)?.[2] ?? '') ?? [];
    return Number(number) * (PX_PER_UNIT[unit.toLowerCase()] ?? NaN);
  });
  const rounded = (length: number): number => Math.max(1, Math.round(length));
  if (width > 0 && height > 0) return { width: rounded(width), height: rounded(height), bytes };
  const [, , boxWidth, boxHeight] =
    attribute('viewBox')
      .exec(attributes)?.[2]
      .trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const box = boxWidth > 0 && boxHeight > 0 ? { width: boxWidth, height: boxHeight } : fallback;
  const scale = width / box.width || height / box.height || 1;
  const size = { width: rounded(box.width * scale), height: rounded(box.height * scale) };
  const others = attributes.replace(attribute('width'), '').replace(attribute('height'), '');
  const sized = `${start} width="${size.width}" height="${size.height}"${others}>${text.slice(whole.length)}`;
  return { ...size, bytes: Buffer.from(sized, 'latin1') };
}
