// Draws what a screen showed as one picture, so that every view can take it as the stimulus.
import { readFile } from 'node:fs/promises';
import { stageBytes } from '@/db/file-store';
import type { Display } from '@/engine/recording/display';
import { thumbnailOf, type PreparedImage } from './images';

/** An SVG of this size is its own thumbnail. */
const SMALL_BYTES = 40_000;

/** `images` follow the display's, with undefined for one that is missing. The SVG holds them as they are. */
export async function composeDisplay(
  display: Display,
  images: readonly (PreparedImage | undefined)[],
  scratch: string,
): Promise<PreparedImage> {
  const { width, height, background = '#ffffff' } = display;
  const parts: string[] = [];
  for (const [i, image] of images.entries()) {
    if (!image) continue;
    const { x, y, centred, width: w = image.width, height: h = image.height } = display.images[i];
    const [left, top] = centred ? [x - w / 2, y - h / 2] : [x, y];
    if (
      images.length === 1 &&
      String([left, top, w, h, image.width, image.height]) === String([0, 0, width, height, width, height])
    )
      return image;
    const data = await readFile(image.file.path, 'base64');
    parts.push(
      `<image x="${left}" y="${top}" width="${w}" height="${h}" preserveAspectRatio="none" href="data:${image.type};base64,${data}"/>`,
    );
  }
  const bytes = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><rect width="${width}" height="${height}" fill="${background}"/>${parts.join('')}</svg>`,
  );
  const file = await stageBytes(scratch, bytes);
  // The server draws neither BMP nor text as a browser would.
  const isDrawable = bytes.length > SMALL_BYTES && images.every((image) => !image || /png|jpeg/.test(image.type));
  const small = isDrawable ? await thumbnailOf(bytes).catch(() => null) : null;
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    type: 'image/svg+xml',
    file,
    thumbnail: small ? await stageBytes(scratch, small) : file,
  };
}
