import { BufferAttribute, BufferGeometry, Group, Matrix4, Mesh, PerspectiveCamera, Vector3, Vector4 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Marks } from '@/app/gl/marks';
import { flatMaterial } from '@/app/gl/material';
import { Picture } from '@/app/gl/picture';
import { Stage } from '@/app/gl/stage';
import { toRgb } from '@/app/views/colors';
import type { Gaze, GazeColors } from '@/app/views/gaze';
import { createStore } from '@/collab/client/store';
import type { Point } from '@/engine/aoi/shape';
import type { Size } from '@/engine/recording/scanpath';
import { gazeMarks, prismLines, prismWalls, toColors, toMarks, type Line, type Prism, type Vertex } from './geometry';

/** The floor's longer side is 1. */
const HEIGHT = 0.72;
const FIELD_OF_VIEW = 22;

/** From data to the panel's pixels, as plain numbers, so that React can draw labels from it. */
export interface Projection {
  matrix: number[];
  panel: Size;
}

export function projector({ matrix, panel }: Projection): (vertex: Vertex) => Point {
  const transform = new Matrix4().fromArray(matrix);
  const point = new Vector3();
  return (vertex) => {
    point.set(...vertex).applyMatrix4(transform);
    return [((point.x + 1) / 2) * panel.width, ((1 - point.y) / 2) * panel.height];
  };
}

function wallMesh({ points, color, highlighted }: Prism, endMs: number): Mesh {
  const alpha = highlighted ? 0.2 : 0.055;
  const tint = new Vector4(...toRgb(color), 255).multiplyScalar(alpha / 255);
  return new Mesh(
    new BufferGeometry().setAttribute('position', new BufferAttribute(prismWalls(points, endMs), 3)),
    flatMaterial(
      { tint: { value: tint } },
      'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }',
      'uniform vec4 tint; void main() { gl_FragColor = tint; }',
    ),
  );
}

export class CubeScene extends Stage<PerspectiveCamera> {
  readonly projection = createStore<Projection | null>(null);
  /** Holds everything, in stimulus pixels and milliseconds. */
  private readonly data = new Group();
  private readonly controls: OrbitControls;
  private readonly fade = { value: 0 };
  private marks: { fixations: Marks; saccades: Marks } | undefined;

  constructor(container: HTMLElement) {
    super(container, new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.05, 50));
    this.data.matrixAutoUpdate = false;
    this.scene.add(this.data);
    this.camera.position.setFromSphericalCoords(3.25, 1.1, -0.42);
    this.controls = new OrbitControls(this.camera, this.canvas);
    Object.assign(this.controls, { minDistance: 0.9, maxDistance: 9, maxPolarAngle: Math.PI / 2 });
    this.controls.target.set(0, -0.02, 0);
    this.controls.update();
    this.controls.saveState();
    this.controls.addEventListener('change', () => this.moved());
  }

  private moved(): void {
    const { camera, resolution } = this;
    camera.updateMatrixWorld();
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

  resetCamera(): void {
    // Resetting would also bring back the zoom that fitted another panel size.
    this.controls.zoom0 = this.camera.zoom;
    this.controls.reset();
  }

  showPicture(size: Size, image: HTMLImageElement | undefined): () => void {
    return this.show(new Picture(size, image, this.fade), this.data);
  }

  showGuides(frame: readonly Line[], prisms: readonly Prism[], endMs: number): () => void {
    const lines = [...frame, ...prismLines(prisms, endMs)];
    const guides = new Group().add(
      new Marks(toMarks(lines), this.resolution, 1).paint(toColors(lines)),
      ...prisms.map((prism) => wallMesh(prism, endMs)),
    );
    return this.show(guides, this.data);
  }

  showGaze(gaze: Gaze): () => void {
    const { fixations, saccades } = gazeMarks(gaze);
    this.marks = {
      saccades: new Marks(saccades, this.resolution, 2),
      fixations: new Marks(fixations, this.resolution, 3),
    };
    return this.show(new Group().add(this.marks.saccades, this.marks.fixations), this.data);
  }

  paint(colors: GazeColors, { saccades, fade }: { saccades: boolean; fade: number }): void {
    this.fade.value = fade;
    if (this.marks) {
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
