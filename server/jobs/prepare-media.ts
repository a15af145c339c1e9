import type { StagedFile } from '@/db/file-store';
import type { ReportProgress } from '@/engine/analysis';
import { isImageName, isVideoName } from '@/engine/formats/file-names';
import { fileFinder } from '@/engine/formats/references';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { formatSize } from '@/engine/formats/units';
import { InputError } from '@/engine/input-error';
import type { Display } from '@/engine/recording/display';
import { matchStimulus } from '@/engine/recording/match-stimulus';
import type { Frame, Size } from '@/engine/recording/scanpath';
import { baseName, count, listSome } from '@/engine/words';
import { composeDisplay } from './displays';
import { prepareImage, type PreparedImage } from './images';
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

/** Draws each display of which an image is among the sources. It also returns the sources that no display uses. */
export async function prepareDisplays(
  sources: readonly SourceFile[],
  displays: ReadonlyMap<string, Display>,
  scratch: string,
  warnings: string[],
): Promise<{ media: PreparedMedia[]; unused: SourceFile[] }> {
  const find = fileFinder(sources.filter(({ name }) => isImageName(name)));
  const prepared = new Map<SourceFile, PreparedImage>();
  const missing = new Set<string>();
  const media: PreparedMedia[] = [];
  for (const [stimulus, display] of displays) {
    const files = display.images.map(({ name }) => find(name));
    if (!files.some(Boolean)) continue;
    for (const [i, file] of files.entries()) {
      if (!file) missing.add(display.images[i].name);
      else if (!prepared.has(file)) prepared.set(file, await prepareImage(file.name, await readWhole(file), scratch));
    }
    media.push({
      stimulus,
      ...(await composeDisplay(
        display,
        files.map((file) => file && prepared.get(file)),
        scratch,
      )),
    });
  }
  if (missing.size > 0)
    warnings.push(`Some screens are drawn without ${listSome([...missing])}, which did not come along.`);
  const used = new Set([...prepared.keys()].map(({ name }) => baseName(name)));
  return { media, unused: sources.filter(({ name }) => !used.has(baseName(name))) };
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
    if (stimulus === null) unmatched.push(baseName(source.name));
    else if (media.has(stimulus))
      warnings.push(`Left out ${source.name}, since ${stimulus} already has a file of that name.`);
    else {
      const isVideo = isVideoName(source.name);
      if (place?.participant && !isVideo) throw new InputError(`${source.name} is not a video. MP4 and WebM work.`);
      try {
        const prepared = isVideo
          ? await prepareVideo(source, scratch, warnings)
          : await prepareImage(source.name, await readWhole(source), scratch);
        media.set(stimulus, { ...place, stimulus, ...prepared });
        if (!place && !named) warnings.push(`${source.name} is taken to show ${stimulus}, the only stimulus.`);
      } catch (error) {
        // Exports often hold a camera's video in a vendor's format, which must not keep the recordings out.
        if (place || !(isVideo || source.incidental) || !(error instanceof InputError)) throw error;
        warnings.push(`Left out ${isVideo ? 'a video' : 'an image'}. ${error.message}`);
      }
    }
  }
  if (unmatched.length > 0) {
    warnings.push(
      `Left out ${count(unmatched.length, 'image or video', 'images or videos')} whose name matches no stimulus: ${listSome(unmatched, 3)}. You can add one to any stimulus from its view.`,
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
    `Fixations may be misplaced on ${listSome(misfits, 2)}: the picture is not the size of the area that positions refer to. Choose Place the image in the Stimulus view’s menu of images.`,
  ];
}
