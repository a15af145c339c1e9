// Discs and segments of constant size on screen, thousands to a draw call. Positions are uploaded once: a new
// selection rewrites only the colours, and the playhead only uniforms.
import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  Vector2,
  type IUniform,
  type Material,
  type Object3D,
} from 'three';
import { hexOf, tag } from '@/app/charts/svg-markup';
import { clamp } from '@/engine/numbers';
import { flatMaterial } from './material';
import { cornersOf, forEachCorner, quadIndices } from './quads';
import type { Project, Vector } from './vector';

/** Marks fainter than this (of 255) are drawn first, so that what is selected lies on top. */
export const FAINT_BELOW = 64;
/** How much later in the render order the other marks come. */
export const STRONG_ORDER = 100;
/** The render order of something that cuts through the marks: those below it come before, and those above after. */
export const CUT_ORDER = 200;

const COMMON = /* glsl */ `
  uniform vec2 resolution;
  uniform float scale;
  uniform float opacity;
  uniform bool faintPass;
  uniform vec2 heights;
  uniform vec2 replay;
  attribute vec3 from;
  attribute vec2 span;
  attribute float size;
  attribute vec4 tint;
  varying vec4 vTint;
  varying vec2 vOffset;
  varying float vReach;
  vec4 project(vec3 point) { return projectionMatrix * modelViewMatrix * vec4(point, 1.0); }
  vec4 place(vec4 clip, vec2 pixels) {
    float recency = replay.y < 0.0 ? 1.0 : step(span.x, replay.x) * clamp(1.0 - (replay.x - span.y) / max(replay.y, 1.0), 0.0, 1.0);
    bool isFaint = tint.a < ${FAINT_BELOW - 0.5} / 255.0;
    vTint = vec4(tint.rgb, (replay.y < 0.0 ? tint.a : isFaint ? 2.0 * tint.a : 1.0) * recency * opacity);
    bool drawn = vTint.a > 0.0 && isFaint == faintPass && clip.w > 0.0 && from.z >= heights.x && from.z < heights.y;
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
  /** When each begins and ends, for replay. */
  span?: Float32Array;
}

/** What the cube needs of its segments, however they are drawn. */
export interface Paintable extends Object3D {
  /** Four bytes, RGBA, for each mark. */
  paint(colors: Uint8Array, scale?: number): this;
  /** The highlighted marks once more, paler, from the same buffers. */
  shadow(): Object3D;
  /** Draws those that start above `z` after CUT_ORDER. Null draws all before it. */
  cutAt(z: number | null): void;
}

const FAR = 1e30;

export class Marks extends Group implements Paintable, Vector {
  private readonly geometry = new BufferGeometry();
  /** Four bytes for each mark, which `tint` repeats for its corners. */
  private readonly colors: Uint8Array;
  private readonly tint: BufferAttribute;
  /** Those of the pass that draws the faint marks, which is skipped while there are none. */
  private readonly faintMaterials: Material[] = [];
  private readonly shaders: string[];
  private readonly shared: { resolution: IUniform; scale: IUniform<number>; replay: IUniform<Vector2> };
  private readonly below = new Vector2(-FAR, FAR);
  private readonly above = new Vector2(FAR, FAR);
  private readonly upper: Mesh[];

  constructor(
    private readonly data: MarkData,
    resolution: IUniform,
    order: number,
  ) {
    super();
    const { from, to, size, span } = data;
    const { geometry } = this;
    this.colors = new Uint8Array(size.length * 4);
    this.tint = new BufferAttribute(new Uint8Array(size.length * 16), 4, true);
    this.shaders = SHADERS[to ? 'segments' : 'discs'];
    this.shared = { resolution, scale: { value: 1 }, replay: { value: new Vector2(0, -1) } };
    geometry.setIndex(quadIndices(size.length));
    geometry.setAttribute('position', cornersOf(size.length));
    geometry.setAttribute('from', forEachCorner(from, 3));
    geometry.setAttribute('size', forEachCorner(size, 1));
    geometry.setAttribute('span', forEachCorner(span ?? new Float32Array(size.length * 2), 2));
    geometry.setAttribute('tint', this.tint);
    if (to) geometry.setAttribute('to', forEachCorner(to, 3));
    this.upper = [true, false].map((faint) =>
      this.mesh(faint, this.above, CUT_ORDER + order + (faint ? 0 : STRONG_ORDER)),
    );
    this.add(
      ...[true, false].map((faint) => this.mesh(faint, this.below, order + (faint ? 0 : STRONG_ORDER))),
      ...this.upper,
    );
    this.cutAt(null);
  }

  private mesh(faint: boolean, heights: Vector2, renderOrder: number, opacity = 1): Mesh {
    const uniforms = {
      ...this.shared,
      faintPass: { value: faint },
      heights: { value: heights },
      opacity: { value: opacity },
    };
    const material = flatMaterial(uniforms, this.shaders[0], this.shaders[1]);
    if (faint) this.faintMaterials.push(material);
    return Object.assign(new Mesh(this.geometry, material), { frustumCulled: false, renderOrder });
  }

  paint(colors: Uint8Array, scale = 1): this {
    this.colors.set(colors);
    const corners = new Uint32Array(this.tint.array.buffer);
    const marks = new Uint32Array(this.colors.buffer);
    for (let corner = 0; corner < corners.length; corner++) corners[corner] = marks[corner >> 2];
    const hasFaint = colors.some((value, i) => i % 4 === 3 && value > 0 && value < FAINT_BELOW);
    for (const material of this.faintMaterials) material.visible = hasFaint;
    this.tint.needsUpdate = true;
    this.shared.scale.value = scale;
    return this;
  }

  /** Draws the marks as SVG, just as the shaders do. */
  toSvg(project: Project): string {
    const { from, to, size, span = new Float32Array(2 * size.length) } = this.data;
    const { colors } = this;
    const { x: nowMs, y: trailMs } = this.shared.replay.value;
    const scale = this.shared.scale.value;
    const [faint, strong]: string[][] = [[], []];
    size.forEach((own, i) => {
      const alpha = colors[4 * i + 3] / 255;
      const color = hexOf(colors, 4 * i);
      const isFaint = colors[4 * i + 3] < FAINT_BELOW;
      const recency = nowMs < span[2 * i] ? 0 : clamp(1 - (nowMs - span[2 * i + 1]) / Math.max(trailMs, 1), 0, 1);
      const opacity = trailMs < 0 ? alpha : (isFaint ? 2 * alpha : 1) * recency;
      if (opacity === 0) return;
      const [x1, y1] = project(from[3 * i], from[3 * i + 1]);
      const [x2, y2] = to ? project(to[3 * i], to[3 * i + 1]) : [];
      const stroke = { stroke: color, 'stroke-opacity': opacity };
      (isFaint ? faint : strong).push(
        to
          ? tag('line', { x1, y1, x2, y2, ...stroke, 'stroke-width': own * scale })
          : tag('circle', {
              cx: x1,
              cy: y1,
              r: Math.max(0.3, own * scale - 0.5),
              ...stroke,
              fill: color,
              'fill-opacity': opacity / 2,
            }),
      );
    });
    return faint.join('') + strong.join('');
  }

  shadow(): Object3D {
    return this.mesh(false, new Vector2(-FAR, FAR), 0, 0.3);
  }

  cutAt(z: number | null): void {
    this.below.y = this.above.x = z ?? FAR;
    for (const mesh of this.upper) mesh.visible = z !== null;
  }

  /** Shows only the marks that have begun, each fading for `trailMs` after its end. Null shows all. */
  replay(nowMs: number | null, trailMs: number): void {
    this.shared.replay.value.set(nowMs ?? 0, nowMs === null ? -1 : trailMs);
  }
}
