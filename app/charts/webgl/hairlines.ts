import { BufferAttribute, BufferGeometry, LineSegments, type Object3D, type ShaderMaterial } from 'three';
import { CUT_ORDER, type MarkData, type Paintable } from './marks';
import { flatMaterial } from './material';

const material = (opacity: number): ShaderMaterial =>
  flatMaterial(
    { opacity: { value: opacity } },
    /* glsl */ `
    uniform float opacity;
    attribute vec4 tint;
    flat varying vec4 vTint;
    void main() {
      vTint = vec4(tint.rgb, 1.0) * tint.a * opacity;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
    'flat varying vec4 vTint; void main() { gl_FragColor = vTint; }',
  );

/** Segments one pixel wide. For tens of thousands, where wide ones would be a blur and cost many times as much. */
export class Hairlines extends LineSegments<BufferGeometry, ShaderMaterial> implements Paintable {
  private readonly tint: BufferAttribute;

  constructor({ from, to = from, size }: MarkData, order: number) {
    super(new BufferGeometry(), material(1));
    const ends = new Float32Array(size.length * 6);
    for (let i = 0; i < from.length; i++) {
      const at = 2 * i - (i % 3);
      ends[at] = from[i];
      ends[at + 3] = to[i];
    }
    this.tint = new BufferAttribute(new Uint8Array(size.length * 8), 4, true);
    this.geometry.setAttribute('position', new BufferAttribute(ends, 3)).setAttribute('tint', this.tint);
    this.frustumCulled = false;
    this.renderOrder = CUT_ORDER + order;
  }

  paint(colors: Uint8Array): this {
    const source = new Uint32Array(colors.buffer, colors.byteOffset, colors.length / 4);
    const target = new Uint32Array(this.tint.array.buffer);
    source.forEach((color, i) => (target[2 * i] = target[2 * i + 1] = color));
    this.tint.needsUpdate = true;
    return this;
  }

  shadow(): Object3D {
    return Object.assign(new LineSegments(this.geometry, material(0.15)), { frustumCulled: false });
  }

  /** A crowd this dense is drawn over the cut throughout, which saves a second pass. */
  cutAt(): void {}
}
