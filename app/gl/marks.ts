// Discs and segments of constant size on screen, thousands to a draw call. Positions are uploaded once; a new
// selection rewrites only the colours.
import { BufferAttribute, Group, InstancedBufferAttribute, InstancedBufferGeometry, Mesh, type IUniform } from 'three';
import { flatMaterial } from './material';

/** Marks fainter than this (of 255) are drawn first, so that what is selected lies on top. */
export const FAINT_BELOW = 64;

const COMMON = /* glsl */ `
  uniform vec2 resolution;
  uniform float scale;
  uniform bool faintPass;
  attribute vec3 from;
  attribute float size;
  attribute vec4 tint;
  varying vec4 vTint;
  varying vec2 vOffset;
  varying float vReach;
  vec4 project(vec3 point) { return projectionMatrix * modelViewMatrix * vec4(point, 1.0); }
  vec4 place(vec4 clip, vec2 pixels) {
    vTint = tint;
    bool drawn = tint.a > 0.0 && (tint.a < ${FAINT_BELOW - 0.5} / 255.0) == faintPass && clip.w > 0.0;
    return drawn ? vec4(clip.xy / clip.w + 2.0 * pixels / resolution, 0.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const VARYINGS = 'varying vec4 vTint; varying vec2 vOffset; varying float vReach;';

const SHADERS = {
  discs: [
    /* glsl */ `${COMMON}
    void main() {
      vReach = size * scale;
      vOffset = position.xy * (vReach + 1.0);
      gl_Position = place(project(from), vOffset);
    }`,
    /* glsl */ `${VARYINGS}
    void main() {
      float inside = vReach - length(vOffset);
      float alpha = vTint.a * clamp(inside + 0.5, 0.0, 1.0) * mix(1.0, 0.5, clamp(inside - 0.7, 0.0, 1.0));
      gl_FragColor = vec4(vTint.rgb * alpha, alpha);
    }`,
  ],
  segments: [
    /* glsl */ `${COMMON}
    attribute vec3 to;
    void main() {
      vec4 a = project(from), b = project(to);
      vec2 along = (b.xy / b.w - a.xy / a.w) * resolution;
      vec2 across = normalize(vec2(-along.y, along.x) + 1e-6);
      vReach = size * scale / 2.0;
      vOffset = vec2(position.y * (vReach + 1.0), 0.0);
      gl_Position = place(min(a.w, b.w) <= 0.0 ? vec4(0.0) : position.x < 0.0 ? a : b, across * vOffset.x);
    }`,
    /* glsl */ `${VARYINGS}
    void main() {
      float alpha = vTint.a * clamp(vReach - abs(vOffset.x) + 0.5, 0.0, 1.0);
      gl_FragColor = vec4(vTint.rgb * alpha, alpha);
    }`,
  ],
};

export interface MarkData {
  /** x, y and z of each disc's centre or each segment's start. */
  from: Float32Array;
  /** Each segment's end. Without it, the marks are discs. */
  to?: Float32Array;
  /** A disc's radius or a segment's width, in pixels at scale 1. */
  size: Float32Array;
}

export class Marks extends Group {
  private readonly tint: InstancedBufferAttribute;
  private readonly sizeScale = { value: 1 };

  constructor({ from, to, size }: MarkData, resolution: IUniform, order: number) {
    super();
    this.tint = new InstancedBufferAttribute(new Uint8Array(size.length * 4), 4, true);
    const geometry = new InstancedBufferGeometry();
    geometry.instanceCount = size.length;
    geometry.setIndex([0, 1, 2, 2, 1, 3]);
    geometry.setAttribute(
      'position',
      new BufferAttribute(new Float32Array([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0]), 3),
    );
    geometry.setAttribute('from', new InstancedBufferAttribute(from, 3));
    geometry.setAttribute('size', new InstancedBufferAttribute(size, 1));
    geometry.setAttribute('tint', this.tint);
    if (to) geometry.setAttribute('to', new InstancedBufferAttribute(to, 3));
    const [vertex, fragment] = SHADERS[to ? 'segments' : 'discs'];
    for (const faint of [true, false]) {
      const mesh = new Mesh(
        geometry,
        flatMaterial({ resolution, scale: this.sizeScale, faintPass: { value: faint } }, vertex, fragment),
      );
      mesh.frustumCulled = false;
      mesh.renderOrder = order + (faint ? 0 : 100);
      this.add(mesh);
    }
  }

  /** Four bytes, RGBA, for each mark. */
  paint(colors: Uint8Array, scale = 1): this {
    this.tint.array.set(colors);
    this.tint.needsUpdate = true;
    this.sizeScale.value = scale;
    return this;
  }
}
