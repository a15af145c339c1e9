// The pictures of the import dialog.
import { readFile, stat } from 'node:fs/promises';
import { listMedia } from '@/db/queries/recordings';
import type { Glimpse } from '@/engine/formats/glimpses';
import type { Size } from '@/engine/recording/scanpath';
import type { PreparedImport } from '@/server/jobs/prepare-import';
import type { Services } from '@/server/services';

/** An SVG or a BMP is its own thumbnail, and can be large. */
const MAX_INLINE_BYTES = 4 * 1024 * 1024;

export interface ImportPicture extends Pick<Glimpse, 'participant' | 'stimulus' | 'fixations'> {
  size: Size;
  /** What `size` is the size of. */
  kind: 'image' | 'screen' | 'extent';
  url: string | null;
}

/** An image that is not stored yet goes inline, since nothing serves it. */
export async function picturesOf(
  { database }: Services,
  studyId: string | null,
  { glimpses, media }: PreparedImport,
): Promise<ImportPicture[]> {
  const stored = studyId === null ? [] : await listMedia(database.sql, studyId);
  return Promise.all(
    glimpses.map(async ({ frame, extent, ...glimpse }): Promise<ImportPicture> => {
      const isOwn = ({ stimulus, participant }: { stimulus: string; participant?: string }): boolean =>
        stimulus === glimpse.stimulus && !participant;
      const staged = media.find(isOwn);
      const known = stored.find(isOwn);
      const image = staged ?? known;
      if (!image) return { ...glimpse, size: frame ?? extent, kind: frame ? 'screen' : 'extent', url: null };
      const { thumbnail, file, type } = staged ?? {};
      const url =
        thumbnail && (await stat(thumbnail.path)).size <= MAX_INLINE_BYTES
          ? `data:${thumbnail.hash === file?.hash ? type : 'image/webp'};base64,${await readFile(thumbnail.path, 'base64')}`
          : !staged && known?.thumbnailHash
            ? `/api/studies/${studyId}/media/${known.thumbnailHash}`
            : null;
      return { ...glimpse, size: { width: image.width, height: image.height }, kind: 'image', url };
    }),
  );
}
