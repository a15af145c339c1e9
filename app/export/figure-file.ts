// A traced view as a file that stands alone.
import { escape, tag } from '@/app/charts/svg-markup';
import { loadImage } from '@/app/charts/use-picture';
import type { Size } from '@/engine/recording/scanpath';
import { Tracer } from './tracer';

export const CSS_DPI = 96;
export const PX_PER_MM = CSS_DPI / 25.4;

export interface TracedFigure extends Size {
  svg: string;
}

export function asDataUrl(blob: Blob): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => (reader.onload = () => resolve(String(reader.result))));
}

const fetchAsDataUrl = async (url: string): Promise<string> => asDataUrl(await (await fetch(url)).blob());

/** The page's font, in those of its parts that have letters of `text`. */
export async function fontRules(text: string): Promise<string> {
  const letters = [...new Set(text)].map((letter) => letter.codePointAt(0) ?? 0);
  const rules = [...document.styleSheets].flatMap((sheet) =>
    [...sheet.cssRules].filter((rule) => rule instanceof CSSFontFaceRule),
  );
  const needed = rules.flatMap(({ style, parentStyleSheet }) => {
    const range = style.getPropertyValue('unicode-range');
    const path = /url\("?([^")]+)/.exec(style.getPropertyValue('src'))?.[1];
    const isUsed = [...range.matchAll(/U\+(\w+)(?:-(\w+))?/g)].some(([, from, to = from]) =>
      letters.some((letter) => letter >= Number.parseInt(from, 16) && letter <= Number.parseInt(to, 16)),
    );
    return isUsed && path ? [{ range, url: new URL(path, parentStyleSheet?.href ?? location.href).href }] : [];
  });
  const faces = needed.map(
    async ({ range, url }) =>
      `@font-face{font-family:Inter;font-weight:100 900;unicode-range:${range};src:url(${await fetchAsDataUrl(url)})}`,
  );
  return (await Promise.all(faces)).join('');
}

/** Through a canvas, so that nothing of an uploaded SVG but its pixels goes along. */
async function pixelsOf(address: string): Promise<string> {
  const image = await loadImage(address);
  const scale = Math.min(1, 1600 / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width * scale,
    height: image.height * scale,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}

export async function pictureOf(root: HTMLElement, title: string): Promise<TracedFigure> {
  const tracer = new Tracer(root);
  const [width, height] = [root.offsetWidth, root.offsetHeight];
  let content = tracer.trace();
  for (const address of tracer.addresses)
    if (!address.startsWith('data:'))
      content = content.replaceAll(`"${escape(address)}"`, `"${await pixelsOf(address)}"`);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: `${(width / PX_PER_MM).toFixed(1)}mm`,
    height: `${(height / PX_PER_MM).toFixed(1)}mm`,
    viewBox: `0 0 ${width} ${height}`,
    'text-rendering': 'geometricPrecision',
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
  };
  const head = tag('title', {}, escape(title)) + tag('style', {}, await fontRules(root.textContent));
  return { width, height, svg: tag('svg', attributes, head + content) };
}

export const svgBlob = ({ svg }: TracedFigure): Blob => new Blob([svg], { type: 'image/svg+xml' });

/** The chunk of a PNG that states its resolution, without which a word processor takes it for a poster. */
function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = Uint8Array.of(0, 0, 0, 9, ...new TextEncoder().encode('pHYs'), ...new Uint8Array(8), 1, 0, 0, 0, 0);
  const view = new DataView(chunk.buffer);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / 0.0254));
  let crc = ~0;
  for (const byte of chunk.subarray(4, 17)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  view.setInt32(17, ~crc);
  return chunk;
}

export const pixelsAt = ({ width, height }: Size, dpi: number): Size => ({
  width: Math.round((width * dpi) / CSS_DPI),
  height: Math.round((height * dpi) / CSS_DPI),
});

/** The signature and the header chunk. */
const PNG_HEAD_BYTES = 33;

export async function pngBlob(picture: TracedFigure, dpi: number): Promise<Blob> {
  const image = await loadImage(await asDataUrl(svgBlob(picture)));
  const canvas = Object.assign(document.createElement('canvas'), pixelsAt(picture, dpi));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png)
    throw new Error('This is too large an image for the browser. Choose a lower resolution, or save it as SVG.');
  return new Blob([png.slice(0, PNG_HEAD_BYTES), resolutionChunk(dpi), png.slice(PNG_HEAD_BYTES)], { type: png.type });
}
