// Oriented line integral convolution: Wegenkittl, Gröller and Purgathofer 1997.
//
// The noise is sparse, so a pixel's streamline meets few droplets. A first pass walks upstream once, and keeps for the
// two strongest how much ink each gives and where in the kernel it lies. Each frame then only applies the ramp, at
// that moment's phase, which costs no walk.
import {
  Camera,
  DataTexture,
  DataUtils,
  HalfFloatType,
  LinearFilter,
  Mesh,
  NearestFilter,
  NoBlending,
  PlaneGeometry,
  RGFormat,
  WebGLRenderTarget,
  type ShaderMaterial,
  type WebGLRenderer,
} from 'three';
import { flatMaterial } from '@/app/charts/webgl/material';
import { plane, PLANE_VERTEX } from '@/app/charts/webgl/picture';
import type { Size } from '@/engine/recording/scanpath';
import type { Maps } from './maps';
import { WHEEL_SIZE, wheelFor } from './palette';

/** The texels of the first pass, along the stimulus's longer side. */
const TEXELS = 900;
/** The squares that can each hold a droplet, along that side. */
const SQUARES = 125;

const FIELD = /* glsl */ `
  uniform sampler2D field;
  uniform vec2 covered;
  varying vec2 vUv;
  const float WEAKEST = 0.002;
  vec2 flowAt(vec2 uv) { return textureLod(field, uv * covered, 0.0).xy; }`;

const WALK = /* glsl */ `${FIELD}
  uniform vec2 squares;
  uniform float droplets;
  uniform float staggered;
  const int STEPS = 28;
  const float STEP = 0.17;
  const float RADIUS = 0.21;
  // Whole numbers give every graphics card the same noise.
  vec4 noiseIn(vec2 square) {
    uvec2 at = uvec2(ivec2(square) + 64);
    uint h = at.x * 374761393u + at.y * 668265263u;
    h = (h ^ (h >> 15u)) * 2246822519u;
    h = (h ^ (h >> 13u)) * 3266489917u;
    h ^= h >> 16u;
    return vec4(uvec4(h, h >> 8u, h >> 16u, h >> 24u) & 255u) / 256.0;
  }
  void main() {
    vec2 at = vUv * squares, best = vec2(0.0), second = vec2(0.0), bestSquare = vec2(-99.0);
    for (int i = 0; i < STEPS; i++) {
      vec2 flow = flowAt(at / squares);
      if (length(flow) < WEAKEST) break;
      vec2 way = normalize(flow), square = floor(at);
      vec4 noise = noiseIn(square);
      vec2 offset = at - square - RADIUS - noise.xy * (1.0 - 2.0 * RADIUS);
      if (noise.z < droplets && length(offset) < RADIUS + STEP && square != bestSquare) {
        float ink = 1.0 - smoothstep(0.3 * RADIUS, RADIUS, abs(offset.x * way.y - offset.y * way.x));
        float along = clamp((float(i) * STEP + dot(offset, way)) / (float(STEPS) * STEP), 0.0, 0.995);
        // A travelling head fades in and out at the ends of its trace.
        ink *= mix(1.0, smoothstep(0.0, 0.12, along) * (1.0 - smoothstep(0.85, 1.0, along)), staggered);
        vec2 hit = vec2(ink, fract(along + staggered * noise.w));
        if (ink > best.x) { second = best; best = hit; bestSquare = square; }
        else if (ink > second.x) second = hit;
      }
      at -= way * STEP;
    }
    gl_FragColor = vec4(best, second);
  }`;

const RAMP = /* glsl */ `${FIELD}
  uniform sampler2D hits;
  uniform sampler2D wheel;
  uniform vec2 texels;
  uniform float phase;
  float convolved(vec2 texel) {
    vec4 hit = textureLod(hits, (texel + 0.5) / texels, 0.0);
    vec2 ramp = fract(hit.yw - phase);
    return max(hit.x * ramp.x * ramp.x, hit.z * ramp.y * ramp.y);
  }
  void main() {
    vec2 flow = flowAt(vUv);
    float strength = length(flow);
    if (strength < WEAKEST) discard;
    // Places in the kernel wrap around, so they cannot be blended before the ramp is applied.
    vec2 at = vUv * texels - 0.5, corner = floor(at), t = at - corner;
    float ink = mix(
      mix(convolved(corner), convolved(corner + vec2(1.0, 0.0)), t.x),
      mix(convolved(corner + vec2(0.0, 1.0)), convolved(corner + 1.0), t.x), t.y);
    float alpha = min(1.0, 1.25 * ink * pow(strength, 0.3) * smoothstep(WEAKEST, 4.0 * WEAKEST, strength) + 0.3 * pow(strength, 0.7));
    float turn = fract(atan(flow.y, flow.x) / 6.2831853);
    gl_FragColor = vec4(textureLod(wheel, vec2((0.5 + turn * ${WHEEL_SIZE - 1}.0) / ${WHEEL_SIZE}.0, 0.5), 0.0).rgb, 1.0) * alpha;
  }`;

const smoothly = (texture: DataTexture): DataTexture =>
  Object.assign(texture, { magFilter: LinearFilter, minFilter: LinearFilter, needsUpdate: true });

export interface StreakOptions {
  /** The share of the squares that hold a droplet. */
  droplets: number;
  /** Still streaks each show the whole ramp. Moving ones each have a phase of their own. */
  moving: boolean;
  dark: boolean;
}

export class Streaks extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly walker = new Mesh(
    new PlaneGeometry(2, 2),
    Object.assign(
      flatMaterial(
        {
          field: { value: null },
          covered: { value: [1, 1] },
          squares: { value: [1, 1] },
          droplets: { value: 0 },
          staggered: { value: 0 },
        },
        'varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position, 1.0); }',
        WALK,
      ),
      { blending: NoBlending },
    ),
  );
  private readonly hits = new WebGLRenderTarget(1, 1, {
    depthBuffer: false,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  private textures: DataTexture[] = [];
  /** Whether the first pass has to be run again. */
  stale = true;

  constructor() {
    super(
      new PlaneGeometry(),
      flatMaterial(
        { hits: { value: null }, wheel: { value: null }, texels: { value: [1, 1] }, phase: { value: 0 } },
        PLANE_VERTEX,
        RAMP,
      ),
    );
    const { field, covered } = this.walker.material.uniforms;
    Object.assign(this.material.uniforms, { field, covered, hits: { value: this.hits.texture } });
    Object.assign(this, { renderOrder: -1, visible: false });
  }

  set(
    size: Size,
    { x, y, lattice: { columns, rows, cellSize } }: Maps,
    { droplets, moving, dark }: StreakOptions,
  ): void {
    const most = Math.sqrt(x.reduce((top, own, cell) => Math.max(top, own * own + y[cell] * y[cell]), 0)) || 1;
    const halves = new Uint16Array(2 * x.length).map((_, i) => DataUtils.toHalfFloat((i & 1 ? y : x)[i >> 1] / most));
    for (const texture of this.textures) texture.dispose();
    this.textures = [
      smoothly(new DataTexture(halves, columns, rows, RGFormat, HalfFloatType)),
      smoothly(new DataTexture(new Uint8Array(wheelFor(dark).flatMap((color) => [...color, 255])), WHEEL_SIZE, 1)),
    ];
    const along = (count: number): number[] =>
      [size.width, size.height].map((side) => (count * side) / Math.max(size.width, size.height));
    const texels = along(TEXELS).map(Math.ceil);
    const walk = this.walker.material.uniforms;
    const ramp = this.material.uniforms;
    [walk.field.value, ramp.wheel.value] = this.textures;
    walk.covered.value = [size.width / (columns * cellSize), size.height / (rows * cellSize)];
    [walk.squares.value, walk.droplets.value, walk.staggered.value] = [along(SQUARES), droplets, Number(moving)];
    [ramp.texels.value, ramp.phase.value] = [texels, 0];
    this.hits.setSize(texels[0], texels[1]);
    this.geometry.dispose();
    [this.geometry, this.stale, this.visible] = [plane(size), true, true];
  }

  /** In whole turns of the kernel. As it grows, the heads move downstream. */
  set phase(turns: number) {
    this.material.uniforms.phase.value = turns % 1;
  }

  walk(renderer: WebGLRenderer): void {
    if (!this.stale || !this.visible) return;
    this.stale = false;
    renderer.setRenderTarget(this.hits);
    renderer.render(Object.assign(this.walker, { frustumCulled: false }), new Camera());
    renderer.setRenderTarget(null);
  }
}
