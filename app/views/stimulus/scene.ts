import type { Fixation, Gaze, GazeColors } from '@/app/charts/gaze';
import { FlatScene } from '@/app/charts/stimulus/flat-scene';
import { Marks } from '@/app/charts/webgl/marks';

const SACCADE_PX = 1.2;

/** A disc's area is in proportion to its duration. A GPS fix has none, and must still be seen. */
export const radiusOf = (durationMs: number): number => Math.sqrt(durationMs || 50);

function positions(fixations: readonly Fixation[]): Float32Array {
  const xyz = new Float32Array(fixations.length * 3);
  fixations.forEach(({ path, i }, f) => xyz.set([path.x[i], path.y[i]], f * 3));
  return xyz;
}

const spans = (fixations: readonly Fixation[], lasting: 0 | 1): Float32Array =>
  Float32Array.from(
    fixations.flatMap(({ path, i }) => [path.startMs[i], path.startMs[i] + lasting * path.durationMs[i]]),
  );

/** The image and the scanpaths, in stimulus pixels. */
export class StimulusScene extends FlatScene {
  private marks: { discs: Marks; lines: Marks } | undefined;

  replay(nowMs: number | null, trailMs: number): void {
    this.marks?.discs.replay(nowMs, trailMs);
    this.marks?.lines.replay(nowMs, trailMs);
    this.invalidate();
  }

  showGaze({ fixations, saccades }: Gaze): () => void {
    const lines = new Marks(
      {
        from: positions(saccades.map((f) => fixations[f])),
        to: positions(saccades.map((f) => fixations[f + 1])),
        size: new Float32Array(saccades.length).fill(SACCADE_PX),
        // A saccade appears as it lands, and fades from then.
        span: spans(
          saccades.map((f) => fixations[f + 1]),
          0,
        ),
      },
      this.resolution,
      1,
    );
    const discs = new Marks(
      {
        from: positions(fixations),
        size: Float32Array.from(fixations, ({ path, i }) => radiusOf(path.durationMs[i])),
        span: spans(fixations, 1),
      },
      this.resolution,
      2,
    );
    this.marks = { lines, discs };
    const hiders = [this.show(lines), this.show(discs)];
    return () => hiders.forEach((hide) => hide());
  }

  paint(
    colors: GazeColors,
    {
      radiusScale,
      fixations,
      saccades,
      fade,
    }: { radiusScale: number; fixations: boolean; saccades: boolean; fade: number },
  ): void {
    this.fade.value = fade;
    if (this.marks) {
      this.marks.discs.paint(colors.fixations, radiusScale).visible = fixations;
      this.marks.lines.paint(colors.saccades, colors.weight).visible = fixations && saccades;
    }
    this.invalidate();
  }
}
