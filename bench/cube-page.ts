// The half of the cube's benchmark that runs in the browser.
import { BufferAttribute, BufferGeometry, LineBasicMaterial, LineSegments, Scene, WebGLRenderer } from 'three';
import { collectGaze, colorGaze, type Gaze } from '@/app/charts/gaze';
import { frameLines, gazeMarks } from '@/app/views/space-time-cube/geometry';
import { CubeScene } from '@/app/views/space-time-cube/scene';
import { GROUP_COLORS } from '@/collab/palette';
import { extentOf, keyScanpaths, type Size } from '@/engine/recording/scanpath';
import type { Participant } from '@/engine/study/participants';
import { race } from './measure';

export type PlainScanpath = Record<'startMs' | 'durationMs' | 'x' | 'y', number[]> & { participant: string };

const PANEL = { width: 1100, height: 600 };

/** Reading pixels waits until the frame is really drawn. A frame that shows nothing is no measurement. */
function finish(canvas: HTMLCanvasElement): void {
  const gl = canvas.getContext('webgl2');
  const column = new Uint8Array(4 * canvas.height);
  gl?.readPixels(canvas.width / 2, 0, 1, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, column);
  if (!column.some(Boolean)) throw new Error('Nothing was drawn');
}

/** The same segments in the same places, in one opaque colour, and nothing else. */
function bareScene(gaze: Gaze, cube: CubeScene): Scene {
  const ends = Object.values(gazeMarks(gaze, false)).flatMap(({ from, to = from, size }) =>
    Array.from(size, (_, i) => [...from.subarray(3 * i, 3 * i + 3), ...to.subarray(3 * i, 3 * i + 3)]).flat(),
  );
  const lines = new LineSegments(
    new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(ends), 3)),
    new LineBasicMaterial({ color: GROUP_COLORS[0] }),
  );
  lines.matrixAutoUpdate = false;
  lines.matrix.copy(cube.scene.children[0].matrix);
  return new Scene().add(lines);
}

export async function measure(plain: PlainScanpath[]): Promise<Record<string, number>> {
  const paths = keyScanpaths(
    plain.map(({ participant, startMs, durationMs, x, y }, i) => ({
      participant,
      stimulus: 'all',
      trial: String(i),
      startMs: Float64Array.from(startMs),
      durationMs: Float64Array.from(durationMs),
      x: Float64Array.from(x),
      y: Float64Array.from(y),
    })),
  );
  const gaze = collectGaze(paths);
  const size: Size = extentOf(paths) ?? PANEL;
  const shown = new Map(
    [...new Set(paths.map(({ participant }) => participant))].map((name, i): [string, Participant] => [
      name,
      {
        name,
        color: GROUP_COLORS[i % GROUP_COLORS.length],
        group: undefined,
        excluded: false,
        filtered: false,
        present: true,
      },
    ]),
  );

  const cube = new CubeScene(document.body);
  // Frames are drawn here, so none may be scheduled between two measurements.
  cube.invalidate = () => {};
  const select = (participants: string[]): void => {
    const selection = { participants, aois: [], transition: null, viaOther: false, sequence: null };
    const look = { shown, groups: [], conditions: null, selection, timeWindow: null, activeAois: [], cuts: [] };
    cube.paint(colorGaze(gaze, look, 'participant', 'all'), { saccades: true, walls: true, fade: 0.3 });
  };
  cube.fit(PANEL, size, gaze.endMs);
  cube.showPicture(size, undefined);
  cube.showGuides(frameLines(size, gaze.endMs, [0, gaze.endMs / 2, gaze.endMs], null), []);
  cube.showGaze(gaze, false);
  select([]);

  const bare = new WebGLRenderer({ alpha: true, antialias: false, depth: false });
  bare.setSize(PANEL.width, PANEL.height);
  const baseline = bareScene(gaze, cube);
  const [oursMs, baselineMs] = await race(15, [
    () => {
      cube.draw();
      finish(cube.canvas);
    },
    () => {
      bare.render(baseline, cube.camera);
      finish(bare.domElement);
    },
  ]);
  const [selectMs] = await race(7, [() => select([paths[0].participant])]);
  const fixations = gaze.fixations.length;
  return { fixations, segments: fixations + gaze.saccades.length, oursMs, baselineMs, selectMs };
}
