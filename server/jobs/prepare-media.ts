import type { StagedFile } from '@/db/file-store';
import type { ReportProgress } from '@/engine/analysis';
import { isVideoName } from '@/engine/formats/file-names';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { formatSize } from '@/engine/formats/units';
import { InputError } from '@/engine/input-error';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import type { Frame, Size } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import { prepareImage } from './images';
import { prepareVideo } from './videos';

/** A stimulus's image or video, or with a participant their own recording of it. */
export interface MediaPlace {
  stimulus: string;
  participant?: string;
}

export interface PreparedMedia extends MediaPlace, Size {
  type: string;
  file: StagedFile;
  thumbnail?: StagedFile;
  durationMs?: number;
  frameRate?: number;
}

/** Gives each file to `place`, or without one to the stimulus of its name. */
export async function prepareMedia(
  sources: readonly SourceFile[],
  stimuli: readonly string[],
  { place, scratch }: { place?: MediaPlace; scratch: string },
  warnings: string[],
  report: ReportProgress,
): Promise<PreparedMedia[]> {
  const media = new Map<string, PreparedMedia>();
  const unmatched: string[] = [];
  for (const [i, source] of sources.entries()) {
    report(i / sources.length);
    const only = sources.length === 1 && stimuli.length === 1 ? stimuli[0] : null;
    const named = matchStimulus(source.name, stimuli);
    const stimulus = place?.stimulus ?? named ?? only;
    if (stimulus === null) unmatched.push(source.name);
    else if (media.has(stimulus))
      warnings.push(`Left out ${source.name}, since ${stimulus} already has a file of that name.`);
    else {
      const isVideo = isVideoName(source.name);
      if (place?.participant && !isVideo) throw new InputError(`${source.name} is not a video. MP4 and WebM work.`);
      try {
        const prepared = isVideo
          ? await prepareVideo(source, scratch)
          : await prepareImage(source.name, await readWhole(source), scratch);
        media.set(stimulus, { ...place, stimulus, ...prepared });
        if (!place && !named) warnings.push(`${source.name} is taken to show ${stimulus}, the only stimulus.`);
      } catch (error) {
        // Exports often hold a camera's video in a vendor's format, which must not keep the recordings out.
        if (place || !isVideo || !(error instanceof InputError)) throw error;
        warnings.push(`Left out a video. ${error.message}`);
      }
    }
  }
  if (unmatched.length > 0) {
    warnings.push(
      `Left out ${count(unmatched.length, 'image or video', 'images or videos')} whose name matches no stimulus: ${listSome(unmatched)}. You can add one to any stimulus from its view.`,
    );
  }
  return [...media.values()];
}

/** Positions that refer to the screen are off on a picture of another size. */
export function checkSizes(media: readonly PreparedMedia[], frames: ReadonlyMap<string, Frame | null>): string[] {
  const misfits = media.flatMap(({ stimulus, participant, width, height }) => {
    const frame = frames.get(stimulus);
    const fits =
      !frame ||
      frame.geo ||
      participant ||
      Math.max(Math.abs(frame.width - width), Math.abs(frame.height - height)) <= 2;
    return fits ? [] : [`${stimulus} (${formatSize({ width, height })}, not ${formatSize(frame)})`];
  });
  if (misfits.length === 0) return [];
  return [
    `Fixations may be misplaced on ${listSome(misfits, 2)}: the picture is not the size of the area that positions refer to. Set the screen size or the image's corner when importing the recordings.`,
  ];
}
