import { stageBytes, type StagedFile } from '@/db/file-store';
import { InputError } from '@/engine/input-error';
import type { Size } from '@/engine/recording/scanpath';
import { sizedSvg } from './svg-size';

export interface PreparedImage extends Size {
  type: string;
  file: StagedFile;
  thumbnail: StagedFile;
}

const THUMBNAIL_PX = 480;
const BROWSER_FORMATS = new Map([
  ['png', 'image/png'],
  ['jpeg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['bmp', 'image/bmp'],
  ['svg', 'image/svg+xml'],
]);

const damaged = (name: string) => (): never => {
  throw new InputError(`${name} is damaged, or is not an image. PNG, JPEG, WebP, GIF, BMP, TIFF and SVG work.`);
};

/** Browsers show a JPEG with stray bytes or a missing end, so these are no reason to refuse one. */
const LENIENT = { failOn: 'none' } as const;

/** Its format, its size as a browser shows it, and the file to show. */
export async function measureImage(
  name: string,
  bytes: Uint8Array,
): Promise<Size & { format: string; bytes: Uint8Array }> {
  const header = Buffer.from(bytes.subarray(0, 54));
  // Presentation software is fond of BMP, which browsers show but sharp does not read.
  if (
    header.length === 54 &&
    header.toString('latin1', 0, 2) === 'BM' &&
    header.readInt32LE(18) > 0 &&
    header.readInt32LE(22) !== 0
  ) {
    return { format: 'bmp', bytes, width: header.readInt32LE(18), height: Math.abs(header.readInt32LE(22)) };
  }
  const { default: sharp } = await import('sharp');
  const {
    format,
    autoOrient,
    width,
    height,
    orientation = 1,
  } = await sharp(bytes, LENIENT).metadata().catch(damaged(name));
  if (format === 'svg') return { format, ...sizedSvg(bytes, { width, height }) };
  // Most browsers ignore a WebP's orientation. Without it, all of them show the same.
  if (format === 'webp' && orientation > 1)
    return {
      format,
      width,
      height,
      bytes: await sharp(bytes).webp({ lossless: true }).toBuffer().catch(damaged(name)),
    };
  return { format, bytes, width: autoOrient.width, height: autoOrient.height };
}

export async function thumbnailOf(bytes: Uint8Array): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { ...LENIENT, autoOrient: true })
    .resize(THUMBNAIL_PX, THUMBNAIL_PX, { fit: 'inside', withoutEnlargement: true })
    .webp()
    .toBuffer();
}

/** Stages an image and its thumbnail. One that browsers cannot show, such as a TIFF, becomes a PNG. */
export async function prepareImage(name: string, given: Uint8Array, scratch: string): Promise<PreparedImage> {
  const { format, bytes, ...size } = await measureImage(name, given);
  const { default: sharp } = await import('sharp');
  const type = BROWSER_FORMATS.get(format);
  const file = await stageBytes(
    scratch,
    type
      ? bytes
      : await sharp(bytes, { ...LENIENT, autoOrient: true })
          .png()
          .toBuffer()
          .catch(damaged(name)),
  );
  // The browser draws SVG with its own fonts, and the server may have none.
  if (type && (format === 'svg' || format === 'bmp')) return { ...size, type, file, thumbnail: file };
  const small = await thumbnailOf(bytes).catch(damaged(name));
  return { ...size, type: type ?? 'image/png', file, thumbnail: await stageBytes(scratch, small) };
}
