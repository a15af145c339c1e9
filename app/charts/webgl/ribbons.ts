// Curves whose width, sideways offset and colour vary from point to point, and dots, all sized in screen pixels.
import { BufferAttribute, BufferGeometry, Mesh, Points, type IUniform, type ShaderMaterial } from 'three';
import { hexOf, short, tag } from '@/app/charts/svg-markup';
import type { Curves } from '@/engine/flow/curves';
import { flatMaterial } from './material';
import type { Project, Vector } from './vector';

const VARYINGS = 'varying vec4 vTint; varying float vAcross; varying float vHalf;';

const ribbonMaterial = (resolution: IUniform): ShaderMaterial =>
  flatMaterial(
    { resolution },
    /* glsl */ `${VARYINGS}
    uniform vec2 resolution;
    attribute vec4 shape;
    attribute vec4 tint;
    void main() {
      vTint = tint;
      vHalf = shape.w;
      vAcross = position.z * (vHalf + 0.75);
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position.xy, 0.0, 1.0);
      gl_Position.xy += vec2(shape.x, -shape.y) * (shape.z + vAcross) * 2.0 / resolution;
    }`,
    /* glsl */ `${VARYINGS}
    void main() {
      float alpha = vTint.a * clamp(vHalf - abs(vAcross) + 0.5, 0.0, 1.0);
      gl_FragColor = vec4(vTint.rgb * alpha, alpha);
    }`,
  );

/** How far a corner may reach out, in half widths. */
const MAX_MITRE = 2;

export class Ribbons extends Mesh<BufferGeometry, ShaderMaterial> implements Vector {
  private order: readonly number[] = [];
  private starts: Uint32Array = Uint32Array.of(0);

  constructor(resolution: IUniform, renderOrder: number) {
    super(new BufferGeometry(), ribbonMaterial(resolution));
    Object.assign(this, { renderOrder, frustumCulled: false, visible: false });
  }

  /** `widths` and `offsets`, to the right of the way, are for each point. Nothing shows until it is painted. */
  shape({ x, y, starts }: Curves, widths: Float32Array, offsets?: Float32Array): void {
    const positions = new Float32Array(6 * x.length);
    const shapes = new Float32Array(8 * x.length);
    for (let c = 0; c + 1 < starts.length; c++) {
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        let nx = 0;
        let ny = 0;
        let pieces = 0;
        for (let from = Math.max(starts[c], i - 1); from <= Math.min(i, starts[c + 1] - 2); from++) {
          const [dx, dy] = [x[from + 1] - x[from], y[from + 1] - y[from]];
          const length = Math.sqrt(dx * dx + dy * dy);
          if (length === 0) continue;
          nx -= dy / length;
          ny += dx / length;
          pieces++;
        }
        const size = Math.sqrt(nx * nx + ny * ny) || 1;
        const mitre = Math.min(MAX_MITRE, pieces / size) / size;
        for (let side = 0, v = 2 * i; side < 2; side++, v++) {
          positions[3 * v] = x[i];
          positions[3 * v + 1] = y[i];
          positions[3 * v + 2] = 2 * side - 1;
          shapes[4 * v] = nx * mitre;
          shapes[4 * v + 1] = ny * mitre;
          shapes[4 * v + 2] = offsets ? offsets[i] : 0;
          shapes[4 * v + 3] = widths[i] / 2;
        }
      }
    }
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('shape', new BufferAttribute(shapes, 4))
      .setAttribute('tint', new BufferAttribute(new Uint8Array(8 * x.length), 4, true))
      .setIndex(new BufferAttribute(new Uint32Array(6 * x.length), 1));
    [this.starts, this.visible] = [starts, false];
  }

  /** Four bytes, RGBA, for each point. Only the curves in `order` are drawn, the last on top. */
  paint(colors: Uint8Array, order: readonly number[]): void {
    const { starts, geometry } = this;
    const { index } = geometry;
    if (!index) return;
    const tint = geometry.getAttribute('tint');
    const target = new Uint32Array(tint.array.buffer);
    new Uint32Array(colors.buffer).forEach((color, i) => (target[2 * i] = target[2 * i + 1] = color));
    let n = 0;
    for (const c of order) {
      for (let v = 2 * starts[c]; v < 2 * starts[c + 1] - 2; v++) {
        index.array[n++] = v;
        index.array[n++] = v + 1;
        index.array[n++] = v + 2;
      }
    }
    geometry.setDrawRange(0, n);
    tint.needsUpdate = index.needsUpdate = true;
    [this.visible, this.order] = [n > 0, order];
  }

  /** An outline for each stretch of a curve over which its colour hardly changes. */
  toSvg(project: Project): string {
    const [positions, shapes, tints] = ['position', 'shape', 'tint'].map(
      (name) => this.geometry.getAttribute(name).array,
    );
    const edge = (i: number, side: number): string => {
      const [x, y] = project(positions[6 * i], positions[6 * i + 1]);
      const out = shapes[8 * i + 2] + side * shapes[8 * i + 3];
      return `${short(x + shapes[8 * i] * out)} ${short(y + shapes[8 * i + 1] * out)}`;
    };
    const isAlike = (i: number, j: number): boolean =>
      [0, 1, 2, 3].every((c) => Math.abs(tints[8 * i + c] - tints[8 * j + c]) < 14);
    const paths: string[] = [];
    for (const c of this.order) {
      for (let from = this.starts[c], to, last = this.starts[c + 1] - 1; from < last; from = to) {
        for (to = from + 1; to < last && isAlike(from, to);) to++;
        const points = Array.from({ length: to - from + 1 }, (_, i) => from + i);
        const d = `M${[...points.map((i) => edge(i, 1)), ...points.toReversed().map((i) => edge(i, -1))].join('L')}z`;
        const at = 8 * ((from + to) >> 1);
        if (tints[at + 3] > 0)
          paths.push(tag('path', { d, fill: hexOf(tints, at), 'fill-opacity': tints[at + 3] / 255 }));
      }
    }
    return paths.join('');
  }
}

export interface Dot {
  x: number;
  y: number;
  radius: number;
  /** RGBA, each from 0 to 255. */
  color: readonly number[];
}

export class Dots extends Points<BufferGeometry, ShaderMaterial> implements Vector {
  private placed: { dots: readonly Dot[]; rim?: number } = { dots: [] };

  constructor(renderOrder: number) {
    super(
      new BufferGeometry(),
      flatMaterial(
        { density: { value: 1 }, rim: { value: 1 }, rimPx: { value: 0 } },
        /* glsl */ `
        uniform float density;
        attribute vec4 tint;
        varying vec4 vTint;
        varying float vRadius;
        void main() {
          vTint = tint;
          vRadius = position.z;
          gl_PointSize = 2.0 * (vRadius + 2.0) * density;
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position.xy, 0.0, 1.0);
        }`,
        /* glsl */ `
        uniform float rim;
        uniform float rimPx;
        varying vec4 vTint;
        varying float vRadius;
        void main() {
          float outside = 2.0 * (vRadius + 2.0) * length(gl_PointCoord - 0.5) - vRadius;
          float alpha = vTint.a * clamp(0.5 + clamp(vRadius - 2.0, 0.0, rimPx) - outside, 0.0, 1.0);
          gl_FragColor = vec4(mix(vTint.rgb, vec3(rim), clamp(outside + 0.5, 0.0, 1.0) * step(2.1, vRadius) * sign(rimPx)) * alpha, alpha);
        }`,
      ),
    );
    Object.assign(this, { renderOrder, frustumCulled: false, visible: false });
  }

  /** `rim` is the grey, from 0 to 1, of an edge that sets them off. */
  place(dots: readonly Dot[], rim?: number): void {
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute(
        'position',
        new BufferAttribute(new Float32Array(dots.flatMap(({ x, y, radius }) => [x, y, radius])), 3),
      )
      .setAttribute('tint', new BufferAttribute(new Uint8Array(dots.flatMap(({ color }) => color)), 4, true));
    this.material.uniforms.density.value = Math.min(devicePixelRatio, 2);
    this.material.uniforms.rim.value = rim ?? 1;
    this.material.uniforms.rimPx.value = rim === undefined ? 0 : 1.2;
    [this.visible, this.placed] = [dots.length > 0, { dots, rim }];
  }

  toSvg(project: Project): string {
    const { dots, rim } = this.placed;
    const edge = rim === undefined ? {} : { stroke: hexOf([255 * rim, 255 * rim, 255 * rim]), 'stroke-width': 0.8 };
    const circles = dots.map(({ x, y, radius, color }) => {
      const [cx, cy] = project(x, y);
      return tag('circle', {
        cx,
        cy,
        r: radius,
        fill: hexOf(color),
        opacity: color[3] / 255,
        ...(radius > 2.1 && edge),
      });
    });
    return circles.join('');
  }
}
