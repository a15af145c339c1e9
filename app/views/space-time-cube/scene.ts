import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Matrix4,
  Mesh,
  PerspectiveCamera,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { timeColor, toRgb } from '@/app/charts/colors';
import type { Gaze, GazeColors } from '@/app/charts/gaze';
import { Hairlines } from '@/app/charts/webgl/hairlines';
import { CUT_ORDER, Marks, STRONG_ORDER, type Paintable } from '@/app/charts/webgl/marks';
import { flatMaterial } from '@/app/charts/webgl/material';
import { PictureMesh, type PictureSource } from '@/app/charts/webgl/picture';
import { Stage } from '@/app/charts/webgl/stage';
import { createStore } from '@/collab/client/store';
import type { Point } from '@/engine/aoi/shape';
import type { Densities } from '@/engine/gaze/cube-view-model';
import type { Size, TimeWindow } from '@/engine/recording/scanpath';
import { volumeColor } from './densities';
import {
  cornersOf,
  gazeMarks,
  toColors,
  toMarks,
  tubeLines,
  tubeWalls,
  type CubeLine,
  type Tube,
  type CubeVertex,
} from './geometry';
import { volumeMesh } from './volume-mesh';

/** The floor's longer side is 1. */
const HEIGHT = 0.72;
const FIELD_OF_VIEW = 22;

/** From data to the panel's pixels, as plain numbers, so that React can draw labels from it. */
export interface Projection {
  matrix: number[];
  panel: Size;
}

export function projector({ matrix, panel }: Projection): (vertex: CubeVertex) => Point {
  const transform = new Matrix4().fromArray(matrix);
  const point = new Vector3();
  return (vertex) => {
    point.set(...vertex).applyMatrix4(transform);
    return [((point.x + 1) / 2) * panel.width, ((1 - point.y) / 2) * panel.height];
  };
}

/** The point of the floor that a pixel shows, or beside the floor the point as far away as the cube's middle. */
export function pointAt({ matrix, panel }: Projection, [px, py]: Point, floor: Size, endMs: number): CubeVertex {
  const transform = new Matrix4().fromArray(matrix);
  const depth = new Vector3(floor.width / 2, floor.height / 2, endMs / 2).applyMatrix4(transform).z;
  const inverse = transform.clone().invert();
  const [near, middle] = [-1, depth].map((z) =>
    new Vector3((2 * px) / panel.width - 1, 1 - (2 * py) / panel.height, z).applyMatrix4(inverse),
  );
  const { x, y } = near.clone().lerp(middle, near.z / (near.z - middle.z));
  return x >= 0 && x <= floor.width && y >= 0 && y <= floor.height ? [x, y, 0] : [middle.x, middle.y, middle.z];
}

const RAY_STEPS = 400;

/** Points behind a pixel, from the front of the cube to its back. */
export function* rayAt(
  { matrix, panel }: Projection,
  [px, py]: Point,
  floor: Size,
  endMs: number,
): Generator<CubeVertex> {
  const transform = new Matrix4().fromArray(matrix);
  const depths = cornersOf(floor).flatMap(([x, y]) =>
    [0, endMs].map((ms) => new Vector3(x, y, ms).applyMatrix4(transform).z),
  );
  const inverse = transform.clone().invert();
  const [front, back] = [Math.min(...depths), Math.max(...depths)].map((z) =>
    new Vector3((2 * px) / panel.width - 1, 1 - (2 * py) / panel.height, z).applyMatrix4(inverse),
  );
  for (let step = 0; step <= RAY_STEPS; step++)
    yield front
      .clone()
      .lerp(back, step / RAY_STEPS)
      .toArray();
}

/** The camera's polar angle and azimuth. */
export const PRESETS = {
  Oblique: [1.1, -0.42],
  Top: [0.0001, 0],
  Front: [Math.PI / 2, 0],
  Side: [Math.PI / 2, -Math.PI / 2],
} as const;
const DISTANCE = 3.25;
/** From this many fixations on, all segments are hairlines. */
const CROWD = 12_000;

function wallMesh(tube: Tube): Mesh {
  const { color, highlighted, rings } = tube;
  const alpha = highlighted ? 0.3 : rings.length > 2 ? 0.13 : 0.07;
  const tint = new Vector4(...toRgb(color), 255).multiplyScalar(alpha / 255);
  return new Mesh(
    new BufferGeometry().setAttribute('position', new BufferAttribute(tubeWalls(tube), 3)),
    flatMaterial(
      { tint: { value: tint } },
      'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }',
      'uniform vec4 tint; void main() { gl_FragColor = tint; }',
    ),
  );
}

/** After the floor, and before the densities. */
const GUIDES_ORDER = -1.9;

export class CubeScene extends Stage<PerspectiveCamera> {
  readonly projection = createStore<Projection | null>(null);
  /** Told the camera's position and target whenever the user moves it. */
  private onTurn: ((camera: number[]) => void) | null = null;
  /** Holds everything, in stimulus pixels and milliseconds. */
  private readonly data = new Group();
  private readonly controls: OrbitControls;
  private readonly look = { fade: { value: 0 }, opacity: { value: 1 } };
  private readonly timeWindow = { value: new Vector2() };
  private readonly slice = new Group();
  /** Each flattens what it holds: the first along x, the second along y. */
  private readonly walls = [new Group(), new Group()];
  private floor: Size = { width: 1, height: 1 };
  private sliceMs: number | null = null;
  private marks: { fixations: Paintable; saccades: Paintable } | undefined;

  constructor(container: HTMLElement) {
    super(container, new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.05, 50), true);
    this.data.matrixAutoUpdate = false;
    this.scene.add(this.data.add(this.slice, ...this.walls));
    this.walls[0].scale.x = this.walls[1].scale.y = 0;
    this.controls = new OrbitControls(this.camera, this.canvas);
    Object.assign(this.controls, { minDistance: 0.9, maxDistance: 9, maxPolarAngle: Math.PI / 2 });
    this.lookFrom(PRESETS.Oblique);
    this.controls.addEventListener('change', () => {
      this.moved();
      this.onTurn?.(this.pose);
    });
  }

  private get pose(): number[] {
    return [...this.camera.position, ...this.controls.target];
  }

  /** Puts the camera at a position and target, or with null where it starts, and reports what the user does from there. */
  steer(pose: readonly number[] | null, onTurn: (camera: number[]) => void): void {
    this.onTurn = null;
    if (pose?.length !== 6) this.lookFrom(PRESETS.Oblique);
    else if (pose.join() !== this.pose.join()) {
      this.camera.position.fromArray(pose);
      this.controls.target.fromArray(pose, 3);
      this.controls.update();
    }
    this.onTurn = onTurn;
  }

  private moved(): void {
    const { camera, resolution } = this;
    camera.updateMatrixWorld();
    // Always the two walls that are behind the data.
    this.walls[0].position.x = camera.position.x < 0 ? this.floor.width : 0;
    this.walls[1].position.y = camera.position.z < 0 ? this.floor.height : 0;
    const matrix = camera.projectionMatrix
      .clone()
      .multiply(camera.matrixWorldInverse)
      .multiply(this.data.matrix)
      .toArray();
    this.projection.set({ matrix, panel: { width: resolution.value.x, height: resolution.value.y } });
    this.invalidate();
  }

  fit(panel: Size, { width, height }: Size, endMs: number): void {
    if (panel.width === 0 || panel.height === 0) return;
    this.floor = { width, height };
    const unit = 1 / Math.max(width, height);
    // prettier-ignore
    this.data.matrix.set(
      unit, 0, 0, (-width * unit) / 2,
      0, 0, HEIGHT / endMs, -HEIGHT / 2,
      0, unit, 0, (-height * unit) / 2,
      0, 0, 0, 1,
    );
    this.data.matrixWorldNeedsUpdate = true;
    this.camera.aspect = panel.width / panel.height;
    this.camera.zoom = Math.min(1, this.camera.aspect / 1.15);
    this.camera.updateProjectionMatrix();
    this.resize(panel);
    this.moved();
  }

  turn([right, down]: Point): void {
    this.controls.rotateLeft(right * 0.1);
    this.controls.rotateUp(down * 0.1);
  }

  zoom(factor: number): void {
    this.controls.dollyOut(factor);
  }

  lookFrom([polar, azimuth]: readonly [number, number]): void {
    this.controls.target.set(0, -0.02, 0);
    this.camera.position.setFromSphericalCoords(DISTANCE, polar, azimuth).add(this.controls.target);
    this.controls.update();
  }

  showPicture(size: Size, source: PictureSource | undefined): () => void {
    const picture = new PictureMesh(size, source, this.look, () => this.invalidate());
    // The solids above it hide it, and it hides nothing.
    Object.assign(picture.material, { depthTest: true, depthWrite: false });
    const hide = this.show(picture, this.slice);
    this.sliceAt(this.sliceMs);
    return hide;
  }

  /** With `veiled`, nothing is solid, so that lines can be seen within. */
  showDensities({ volumes, levels, request }: Densities, byTime: boolean, veiled: boolean): () => void {
    const meshes = volumes.flatMap(({ cohort, volume }) => {
      const own = toRgb(volumeColor(cohort));
      const colorAt = (ms: number): typeof own => (byTime ? timeColor(ms / request.endMs) : own);
      return [
        volumeMesh(volume, levels.solid, colorAt, veiled ? 'veiled' : 'solid', this.timeWindow),
        volumeMesh(volume, levels.haze, colorAt, veiled || volumes.length > 2 ? 'faint' : 'haze', this.timeWindow),
      ];
    });
    return this.show(new Group().add(...meshes), this.data);
  }

  /** Densities turn grey outside it. */
  setTimeWindow(timeWindow: TimeWindow | null): void {
    this.timeWindow.value.fromArray(timeWindow ?? [-1e30, 1e30]);
    this.invalidate();
  }

  /** Lifts the stimulus to a moment, or with null lays it on the floor. */
  sliceAt(ms: number | null): void {
    this.sliceMs = ms;
    this.slice.position.z = ms ?? 0;
    this.look.opacity.value = ms === null ? 1 : 0.82;
    for (const picture of this.slice.children) picture.renderOrder = ms === null ? -2 : CUT_ORDER;
    for (const marks of Object.values(this.marks ?? {})) marks.cutAt(ms);
    this.invalidate();
  }

  /** With `behind`, densities are drawn over them, and so keep their own colours. */
  showGuides(frame: readonly CubeLine[], tubes: readonly Tube[], behind = false): () => void {
    const lines = [...frame, ...tubeLines(tubes)];
    return this.show(
      new Group().add(
        new Marks(toMarks(lines), this.resolution, behind ? GUIDES_ORDER - STRONG_ORDER : CUT_ORDER + 1).paint(
          toColors(lines),
        ),
        ...tubes.map((tube) => Object.assign(wallMesh(tube), { renderOrder: behind ? GUIDES_ORDER : 0 })),
      ),
      this.data,
    );
  }

  showGaze(gaze: Gaze, normalised: boolean): () => void {
    const data = gazeMarks(gaze, normalised);
    const crowded = gaze.fixations.length > CROWD;
    const [saccades, fixations] = [data.saccades, data.fixations].map((each, i): Paintable =>
      crowded ? new Hairlines(each, 2 + i) : new Marks(each, this.resolution, 2 + i),
    );
    this.marks = { saccades, fixations };
    this.sliceAt(this.sliceMs);
    // On a wall, a crowd would be one grey sheet.
    const shadows = crowded ? [] : this.walls.map((wall) => this.show(fixations.shadow(), wall));
    const hiders = [this.show(new Group().add(saccades, fixations), this.data), ...shadows];
    return () => hiders.forEach((hide) => hide());
  }

  paint(
    colors: GazeColors | null,
    { saccades, walls, fade }: { saccades: boolean; walls: boolean; fade: number },
  ): void {
    this.look.fade.value = fade;
    for (const wall of this.walls) wall.visible = walls;
    if (this.marks && colors) {
      this.marks.fixations.paint(colors.fixations, colors.weight);
      this.marks.saccades.paint(colors.saccades, colors.weight).visible = saccades;
    }
    this.invalidate();
  }

  override dispose(): void {
    this.controls.dispose();
    super.dispose();
  }
}
