import { Mesh, PlaneGeometry, Texture, type ShaderMaterial } from 'three';
import type { Size } from '@/engine/recording/scanpath';
import { flatMaterial } from './material';

const VERTEX = /* glsl */ `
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
  varying vec2 vUv;
  void main() {
    vec4 texel = loaded ? texture2D(image, vUv) : vec4(0.0);
    vec3 color = mix(vec3(1.0), texel.rgb, texel.a);
    color = mix(color, vec3(dot(color, vec3(0.299, 0.587, 0.114))), min(1.0, fade * 1.6));
    gl_FragColor = vec4(mix(color, vec3(0.98), fade), 1.0);
  }`;

/** The stimulus as a plane in its own pixels, blank where it has no image. */
export class Picture extends Mesh<PlaneGeometry, ShaderMaterial> {
  constructor({ width, height }: Size, image: HTMLImageElement | undefined, fade: { value: number }) {
    const texture = new Texture(image);
    texture.flipY = false;
    texture.anisotropy = 4;
    texture.needsUpdate = image !== undefined;
    const geometry = new PlaneGeometry(width, height).translate(width / 2, height / 2, 0);
    super(
      geometry,
      flatMaterial({ image: { value: texture }, loaded: { value: image !== undefined }, fade }, VERTEX, FRAGMENT),
    );
    this.material.addEventListener('dispose', () => texture.dispose());
    this.renderOrder = -1;
  }
}
