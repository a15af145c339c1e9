import { stageBytes, type StagedFile } from '@/db/file-store';
import { InputError } from '@/engine/input-error';
import type { Size } from '@/engine/recording/scanpath';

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

/** Its format, and its size the way up that it is shown. */
export async function measureImage(name: string, bytes: Uint8Array): Promise<Size & { format: string }> {
  const header = Buffer.from(bytes.subarray(0, 54));
  // Presentation software is fond of BMP, which browsers show but sharp does not read.
  if (
    header.length === 54 &&
    header.toString('latin1', 0, 2) === 'BM' &&
    header.readInt32LE(18) > 0 &&
    header.readInt32LE(22) !== 0
  ) {
    return { format: 'bmp', width: header.readInt32LE(18), height: Math.abs(header.readInt32LE(22)) };
  }
  const { format, autoOrient } = await import('sharp')
    .then(({ default: sharp }) => sharp(bytes).metadata())
    .catch(damaged(name));
  return { format, width: autoOrient.width, height: autoOrient.height };
}

export async function thumbnailOf(bytes: Uint8Array): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { autoOrient: true })
    .resize(THUMBNAIL_PX, THUMBNAIL_PX, { fit: 'inside', withoutEnlargement: true })
    .webp()
    .toBuffer();
}

/** Stages an image and its thumbnail. One that browsers cannot show, such as a TIFF, becomes a PNG. */
export async function prepareImage(name: string, bytes: Uint8Array, scratch: string): Promise<PreparedImage> {
  const { format, ...size } = await measureImage(name, bytes);
  const { default: sharp } = await import('sharp');
  const type = BROWSER_FORMATS.get(format);
  const file = await stageBytes(
    scratch,
    type ? bytes : await sharp(bytes, { autoOrient: true }).png().toBuffer().catch(damaged(name)),
  );
  // The browser draws SVG with its own fonts, and the server may have none.
  if (type && (format === 'svg' || format === 'bmp')) return { ...size, type, file, thumbnail: file };
  const small = await thumbnailOf(bytes).catch(damaged(name));
  return { ...size, type: type ?? 'image/png', file, thumbnail: await stageBytes(scratch, small) };
}
