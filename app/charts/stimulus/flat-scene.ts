import { Color, OrthographicCamera } from 'three';
import { imageOf, tag } from '@/app/charts/svg-markup';
import { Overlay, PictureMesh, type PictureSource } from '@/app/charts/webgl/picture';
import { Stage } from '@/app/charts/webgl/stage';
import { isVector, type Project } from '@/app/charts/webgl/vector';
import { drawings } from '@/app/ui/paper';
import type { Grid } from '@/engine/density/density';
import type { Size } from '@/engine/recording/scanpath';
import type { Viewport } from './viewport';

/** The stimulus seen from above, in its own pixels, for views to draw on. */
export class FlatScene extends Stage<OrthographicCamera> {
  protected readonly fade = { value: 0 };
  private readonly paper = { value: new Color(0.98, 0.98, 0.98) };

  constructor(container: HTMLElement) {
    super(container, new OrthographicCamera(0, 1, 0, 1, -1, 1));
    drawings.set(this.canvas, () => this.toSvg());
  }

  /** The picture and its maps as one image, and the marks over it as shapes. */
  private toSvg(): string {
    const marks = this.scene.children.filter(isVector).filter(({ visible }) => visible);
    for (const mark of marks) mark.visible = false;
    this.draw();
    const background = imageOf(this.canvas);
    for (const mark of marks) mark.visible = true;
    this.invalidate();
    const { left, top, right } = this.camera;
    const { x: width } = this.resolution.value;
    const project: Project = (x, y) => [((x - left) * width) / (right - left), ((y - top) * width) / (right - left)];
    return background + marks.map((mark) => tag('g', {}, mark.toSvg(project))).join('');
  }

  look(viewport: Viewport): void {
    const [left, top] = viewport.toData([0, 0]);
    const [right, bottom] = viewport.toData([viewport.panel.width, viewport.panel.height]);
    Object.assign(this.camera, { left, top, right, bottom }).updateProjectionMatrix();
    this.resize(viewport.panel);
    this.invalidate();
  }

  showPicture(size: Size, source: PictureSource | undefined): () => void {
    const look = { fade: this.fade, paper: this.paper, opacity: { value: 1 } };
    return this.show(new PictureMesh(size, source, look, () => this.invalidate()));
  }

  /** Fades the picture towards white or, if `dark`, turns it into faint lines on near black. */
  veil(fade: number, dark: boolean): void {
    this.fade.value = fade;
    this.paper.value.fromArray(dark ? [0.055, 0.06, 0.09] : [0.98, 0.98, 0.98]);
    this.invalidate();
  }

  showOverlay(
    size: Size,
    grid: Omit<Grid, 'values'>,
  ): { repaint(fill: (pixels: Uint8Array) => void): void; hide(): void } {
    const pixels = new Uint8Array(grid.columns * grid.rows * 4);
    const overlay = new Overlay(size, grid, pixels);
    return {
      hide: this.show(overlay),
      repaint: (fill) => {
        fill(pixels);
        overlay.refresh();
        this.invalidate();
      },
    };
  }
}
