import {
  DataTexture,
  LinearFilter,
  Mesh,
  PlaneGeometry,
  Texture,
  VideoTexture,
  type Color,
  type ShaderMaterial,
} from 'three';
import type { Grid } from '@/engine/density/density';
import type { Size } from '@/engine/recording/scanpath';
import { flatMaterial } from './material';

export type PictureSource = HTMLImageElement | HTMLVideoElement;

export const PLANE_VERTEX = /* glsl */ `
  varying vec2 vUv;
  void main() {
    vUv = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// Fading takes the colour out first, since colour belongs to the data.
const FRAGMENT = /* glsl */ `
  uniform sampler2D image;
  uniform bool loaded;
  uniform float fade;
  uniform vec3 paper;
  uniform float opacity;
  varying vec2 vUv;
  void main() {
    vec4 texel = loaded ? texture2D(image, vUv) : vec4(0.0);
    vec3 color = mix(vec3(1.0), texel.rgb, texel.a);
    color = mix(color, vec3(dot(color, vec3(0.299, 0.587, 0.114))), min(1.0, fade * 1.6));
    // On dark paper, a stimulus that is mostly white would glare, so what is dark in it becomes light.
    float brightness = loaded ? textureLod(image, vec2(0.5), 20.0).g : 1.0;
    if (paper.r < 0.5 && brightness > 0.6) color = mix(color, 1.0 - color, min(1.0, fade * 1.6));
    gl_FragColor = vec4(mix(color, paper, fade), 1.0) * opacity;
  }`;

export const plane = ({ width, height }: Size): PlaneGeometry =>
  new PlaneGeometry(width, height).translate(width / 2, height / 2, 0);

/** The stimulus as a plane in its own pixels, blank where it has no image. `onFrame` is called when a video shows a new one. */
export class PictureMesh extends Mesh<PlaneGeometry, ShaderMaterial> {
  constructor(
    size: Size,
    source: PictureSource | undefined,
    look: { fade: { value: number }; opacity: { value: number }; paper?: { value: Color } },
    onFrame: () => void,
  ) {
    const video = source instanceof HTMLVideoElement ? source : undefined;
    const texture = video ? new VideoTexture(video) : Object.assign(new Texture(source), { anisotropy: 4 });
    texture.flipY = false;
    texture.needsUpdate = source !== undefined;
    super(
      plane(size),
      flatMaterial(
        {
          image: { value: texture },
          loaded: { value: source !== undefined },
          paper: { value: [0.98, 0.98, 0.98] },
          ...look,
        },
        PLANE_VERTEX,
        FRAGMENT,
      ),
    );
    this.renderOrder = -2;

    let request = 0;
    const refresh = (): void => {
      texture.needsUpdate = true;
      onFrame();
    };
    const eachFrame = (): void => {
      request = video?.requestVideoFrameCallback(() => (refresh(), eachFrame())) ?? 0;
    };
    eachFrame();
    video?.addEventListener('seeked', refresh);
    this.material.addEventListener('dispose', () => {
      video?.cancelVideoFrameCallback(request);
      video?.removeEventListener('seeked', refresh);
      texture.dispose();
    });
  }
}

/** A grid of colours over the stimulus, smoothed between cells and cut off at its edge. */
export class Overlay extends Mesh<PlaneGeometry, ShaderMaterial> {
  /** `pixels` holds premultiplied RGBA for each cell. */
  constructor(
    size: Size,
    { columns, rows, cellSize }: Omit<Grid, 'values'>,
    pixels: Uint8Array,
    private readonly texture = Object.assign(new DataTexture(pixels, columns, rows), {
      magFilter: LinearFilter,
      minFilter: LinearFilter,
    }),
  ) {
    const covered = [size.width / (columns * cellSize), size.height / (rows * cellSize)];
    super(
      plane(size),
      flatMaterial(
        { image: { value: texture }, covered: { value: covered } },
        PLANE_VERTEX,
        'uniform sampler2D image; uniform vec2 covered; varying vec2 vUv; void main() { gl_FragColor = texture2D(image, vUv * covered); }',
      ),
    );
    this.renderOrder = -1;
    this.material.addEventListener('dispose', () => texture.dispose());
    this.refresh();
  }

  /** Call after changing the pixels. */
  refresh(): void {
    this.texture.needsUpdate = true;
  }
}
