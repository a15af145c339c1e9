import { Line, Mesh, Scene, ShaderMaterial, Vector2, WebGLRenderer, type Camera, type Object3D } from 'three';
import { densityOf } from '@/app/ui/paper';
import type { Size } from '@/engine/recording/scanpath';

/** Frees the GPU's copy of an object and of everything in it. */
export function discard(object: Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    if (!isMesh(part)) return;
    part.geometry.dispose();
    if (part.material instanceof ShaderMaterial) part.material.dispose();
  });
}

const isMesh = (object: Object3D): object is Mesh | Line => object instanceof Mesh || object instanceof Line;

/** A canvas that draws only when something has changed. Its constructor throws where there is no WebGL. */
export class Stage<C extends Camera> {
  readonly scene = new Scene();
  /** The canvas in CSS pixels, as a uniform for marks that keep their size on screen. */
  readonly resolution = { value: new Vector2(1, 1) };
  protected readonly renderer: WebGLRenderer;
  private frame = 0;

  /** `depth` is for a scene in which solid things hide one another. */
  constructor(
    container: HTMLElement,
    readonly camera: C,
    depth = false,
  ) {
    // Marks smooth their own edges, which is far cheaper than multisampling where WebGL runs in software.
    this.renderer = new WebGLRenderer({ alpha: true, antialias: false, depth, preserveDrawingBuffer: true });
    this.canvas.className = 'fill';
    this.canvas.addEventListener('webglcontextrestored', () => this.invalidate());
    container.append(this.canvas);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.domElement;
  }

  resize({ width, height }: Size): void {
    if (width === 0 || height === 0 || (width === this.resolution.value.x && height === this.resolution.value.y))
      return;
    this.resolution.value.set(width, height);
    this.renderer.setDrawingBufferSize(width, height, densityOf(this.canvas));
    this.invalidate();
  }

  invalidate(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  draw(): void {
    this.renderer.render(this.scene, this.camera);
  }

  /** Shows an object until the returned function is called. */
  show(object: Object3D, parent: Object3D = this.scene): () => void {
    parent.add(object);
    this.invalidate();
    return () => {
      discard(object);
      this.invalidate();
    };
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    // Stays truthy, so that nothing is scheduled again.
    this.frame = -1;
    this.renderer.dispose();
    // Browsers keep about 16 contexts, and would otherwise drop one that is in use to make room.
    this.renderer.forceContextLoss();
    this.canvas.remove();
  }
}
