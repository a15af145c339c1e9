import { stageStream, type StagedFile } from '@/db/file-store';
import type { SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import type { Size } from '@/engine/recording/scanpath';

export interface PreparedVideo extends Size {
  type: string;
  file: StagedFile;
  durationMs: number;
  frameRate: number;
}

/** Enough to tell 29.97 frames a second from 30. */
const FRAMES_MEASURED = 600;

/** Stages a video and reads its container. Nothing is decoded here: whether the codec plays is up to each browser. */
export async function prepareVideo(source: SourceFile, scratch: string): Promise<PreparedVideo> {
  const file = await stageStream(scratch, source.open());
  const { FilePathSource, Input, MATROSKA, MP4, QTFF, WEBM } = await import('mediabunny');
  const input = new Input({ source: new FilePathSource(file.path), formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) throw new Error('No video track');
    const frameRate = (await track.computePacketStats(FRAMES_MEASURED)).averagePacketRate;
    const format = await input.getFormat();
    if (!(frameRate > 0)) throw new Error('No frames');
    return {
      file,
      type: format === MP4 || format === QTFF ? 'video/mp4' : 'video/webm',
      width: await track.getDisplayWidth(),
      height: await track.getDisplayHeight(),
      durationMs: Math.round((await track.computeDuration()) * 1000),
      frameRate: Math.round(frameRate * 100) / 100,
    };
  } catch {
    throw new InputError(
      `${source.name} is damaged, or is a video that browsers cannot play. Convert it to MP4 (H.264) or WebM (VP9).`,
    );
  } finally {
    input.dispose();
  }
}
