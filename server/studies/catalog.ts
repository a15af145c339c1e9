import type { Sql } from '@/db/database';
import { listMedia, listRecordings } from '@/db/queries/recordings';
import { sum } from '@/engine/numbers';
import { groupBy, type Size } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';

export interface Stimulus {
  name: string;
  participants: string[];
  scanpaths: number;
  fixations: number;
  endMs: number;
  hasPositions: boolean;
  /** The image's size, or without an image the extent of the fixations. */
  size: Size;
  image: { url: string; thumbnailUrl: string } | null;
  recordingUrls: string[];
}

/** What a study holds, stimulus by stimulus, without the fixations themselves. */
export async function listStimuli(sql: Sql, studyId: string): Promise<Stimulus[]> {
  const media = new Map((await listMedia(sql, studyId)).map((row) => [row.stimulus, row]));
  const url = (kind: string, hash: string): string => `/api/studies/${studyId}/${kind}/${hash}`;
  return [...groupBy(await listRecordings(sql, studyId), (row) => row.stimulus)]
    .map(([name, recordings]): Stimulus => {
      const outlines = recordings.map((row) => row.outline);
      const extents = outlines.flatMap(({ extent }) => extent ?? []);
      const image = media.get(name);
      const side = (key: keyof Size): number => image?.[key] ?? Math.max(1, ...extents.map((extent) => extent[key]));
      return {
        name,
        participants: [...new Set(outlines.flatMap((outline) => outline.participants))],
        scanpaths: sum(outlines.map((outline) => outline.scanpaths)),
        fixations: sum(outlines.map((outline) => outline.fixations)),
        endMs: Math.max(...outlines.map((outline) => outline.endMs)),
        hasPositions: extents.length > 0,
        size: { width: side('width'), height: side('height') },
        image: image ? { url: url('media', image.hash), thumbnailUrl: url('media', image.thumbnailHash) } : null,
        recordingUrls: recordings.map((row) => url('recordings', row.hash)),
      };
    })
    .sort((a, b) => compareNames(a.name, b.name));
}
