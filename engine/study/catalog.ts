// What a study holds, stimulus by stimulus, without the fixations themselves.
import { NO_STIMULUS } from '@/engine/formats/finish';
import { sum } from '@/engine/numbers';
import { studyAttributes, type ParticipantRow, type StudyAttribute } from '@/engine/recording/attributes';
import { groupBy, type Size } from '@/engine/recording/scanpath';
import type { Outline } from '@/engine/recording/summary';
import { compareNames } from '@/engine/words';
import { countByParticipant, type TrialCount } from '@/engine/trials/overview';

export interface Media {
  url: string;
  /** Only an image has a thumbnail. */
  thumbnailUrl: string | null;
  video: { durationMs: number; frameRate: number } | null;
}

export interface Stimulus {
  name: string;
  participants: string[];
  /** Each participant's trials. */
  trials: TrialCount[];
  scanpaths: number;
  fixations: number;
  endMs: number;
  hasPositions: boolean;
  /** The unit of positions and of `size`. */
  unit: 'px' | 'm';
  /** The image's size; without one, the screen's; failing that, the extent of the fixations. */
  size: Size;
  /** The screen that positions refer to, where the file says. */
  screen: Size | null;
  media: Media | null;
  participantMedia: (Media & { participant: string })[];
  recordingUrls: string[];
}

export interface Catalog {
  stimuli: Stimulus[];
  attributes: StudyAttribute[];
  /** The events that were recorded, each with the number of trials that have it. */
  events: [name: string, trials: number][];
}

interface RecordingRow {
  stimulus: string;
  hash: string;
  outline: Outline;
}

interface MediaRow extends Size {
  stimulus: string;
  /** Empty unless it is one participant's own video. */
  participant: string | null;
  hash: string;
  thumbnailHash: string | null;
  durationMs: number | null;
  frameRate: number | null;
}

export type UrlOf = (kind: string, hash: string) => string;

function describeStimuli(url: UrlOf, all: readonly RecordingRow[], media: readonly MediaRow[]): Stimulus[] {
  const mediaOf = groupBy(media, (row) => row.stimulus);
  const describe = ({ hash, thumbnailHash, durationMs, frameRate }: MediaRow): Media => ({
    url: url('media', hash),
    thumbnailUrl: thumbnailHash && url('media', thumbnailHash),
    video: durationMs !== null && frameRate !== null ? { durationMs, frameRate } : null,
  });
  return [...groupBy(all, (row) => row.stimulus)]
    .map(([name, recordings]): Stimulus => {
      const outlines = recordings.map((row) => row.outline);
      const extents = outlines.flatMap(({ extent }) => extent ?? []);
      const pictures = mediaOf.get(name) ?? [];
      const image = pictures.find(({ participant }) => !participant) ?? pictures.at(0);
      const frames = outlines.flatMap(({ frame }) => frame ?? []);
      const inMetres = frames.some(({ geo }) => geo);
      // A map under GPS tracks is stretched to them, since their positions are not its pixels.
      const displays = outlines.flatMap(({ display }) => display ?? []);
      const sizes = image && !inMetres ? [image] : ([displays, frames].find(({ length }) => length > 0) ?? extents);
      const side = (key: keyof Size): number => Math.max(1, ...sizes.map((size) => size[key]));
      return {
        name,
        participants: [...new Set(outlines.flatMap((outline) => outline.participants))],
        trials: countByParticipant(outlines.flatMap(({ entries }) => entries.filter(({ isTableRow }) => !isTableRow))),
        scanpaths: sum(outlines.map((outline) => outline.scanpaths)),
        fixations: sum(outlines.map((outline) => outline.fixations)),
        endMs: Math.max(...outlines.map((outline) => outline.endMs)),
        unit: inMetres ? 'm' : 'px',
        hasPositions: extents.length > 0,
        size: { width: side('width'), height: side('height') },
        screen: frames.find(({ geo }) => !geo) ?? null,
        media: image && !image.participant ? describe(image) : null,
        participantMedia: pictures.flatMap((row) =>
          row.participant ? [{ participant: row.participant, ...describe(row) }] : [],
        ),
        recordingUrls: recordings.map((row) => url('recordings', row.hash)),
      };
    })
    .filter(({ participants }) => participants.length > 0)
    .sort((a, b) => Number(a.name === NO_STIMULUS) - Number(b.name === NO_STIMULUS) || compareNames(a.name, b.name));
}

export const describeCatalog = (
  url: UrlOf,
  recordings: readonly RecordingRow[],
  media: readonly MediaRow[],
  participantRows: readonly ParticipantRow[],
): Catalog => ({
  stimuli: describeStimuli(url, recordings, media),
  attributes: studyAttributes(
    recordings.flatMap(({ outline }) => outline.entries),
    participantRows,
  ),
  events: [
    ...groupBy(
      recordings.flatMap(({ outline }) => outline.events ?? []),
      ([name]) => name,
    ),
  ].map(([name, own]) => [name, sum(own.map(([, trials]) => trials))]),
});
