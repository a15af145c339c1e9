import { readFile } from 'node:fs/promises';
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
  ['svg', 'image/svg+xml'],
]);

export const isImageName = (name: string): boolean => /\.(png|jpe?g|gif|webp|avif|svg|bmp|tiff?)$/i.test(name);

/** Measures an image and makes its thumbnail. One that browsers cannot show, such as a TIFF, becomes a PNG. */
export async function prepareImage(name: string, file: StagedFile, scratch: string): Promise<PreparedImage> {
  const bytes = await readFile(file.path);
  // Presentation software is fond of BMP, which browsers show but sharp does not read.
  if (
    bytes.length > 54 &&
    bytes.toString('latin1', 0, 2) === 'BM' &&
    bytes.readInt32LE(18) > 0 &&
    bytes.readInt32LE(22) !== 0
  ) {
    return {
      type: 'image/bmp',
      file,
      thumbnail: file,
      width: bytes.readInt32LE(18),
      height: Math.abs(bytes.readInt32LE(22)),
    };
  }
  const { default: sharp } = await import('sharp');
  const image = (): ReturnType<typeof sharp> => sharp(bytes, { autoOrient: true });
  const damaged = (): never => {
    throw new InputError(`${name} is damaged, or is not an image. PNG, JPEG, WebP, GIF, BMP, TIFF and SVG work.`);
  };
  const { format, autoOrient } = await image().metadata().catch(damaged);
  const type = BROWSER_FORMATS.get(format);
  const size = { width: autoOrient.width, height: autoOrient.height };
  // The browser draws SVG with its own fonts, and the server may have none.
  if (type && format === 'svg') return { ...size, type, file, thumbnail: file };
  const small = await image()
    .resize(THUMBNAIL_PX, THUMBNAIL_PX, { fit: 'inside', withoutEnlargement: true })
    .webp()
    .toBuffer()
    .catch(damaged);
  return {
    ...size,
    type: type ?? 'image/png',
    file: type ? file : await stageBytes(scratch, await image().png().toBuffer()),
    thumbnail: await stageBytes(scratch, small),
  };
}
