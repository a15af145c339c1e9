// A density as two lit surfaces, a solid within a haze. They are the only things in the cube that hide what is behind.
import { BufferAttribute, BufferGeometry, FrontSide, Mesh, type IUniform, type Vector2 } from 'three';
import type { Rgb } from '@/app/charts/colors';
import { flatMaterial } from '@/app/charts/webgl/material';
import type { Volume } from '@/engine/gaze/volume';
import { surfaceOf } from './surface';

const VARYINGS = 'varying vec3 vNormal; varying vec3 vTint; varying float vMs;';

const VERTEX = /* glsl */ `${VARYINGS}
  attribute vec3 tint;
  void main() {
    vNormal = normalize(normalMatrix * normal);
    vTint = tint;
    vMs = position.z;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// A haze is clearest where it faces the eye, so that it shows as an outline. Outside the time window, all is grey.
const FRAGMENT = /* glsl */ `${VARYINGS}
  uniform vec2 opacity;
  uniform vec2 timeWindow;
  void main() {
    vec3 normal = normalize(vNormal);
    float light = max(0.0, dot(normal, vec3(-0.4, 0.6, 0.69)));
    bool isTimely = vMs >= timeWindow.x && vMs <= timeWindow.y;
    vec3 tint = isTimely ? vTint : vec3(0.68, 0.7, 0.75);
    vec3 color = opacity.x < 1.0 ? mix(tint, vec3(1.0), 0.15) : mix(tint * (0.62 + 0.5 * light), vec3(1.0), 0.3 * pow(light, 8.0));
    float alpha = mix(opacity.y, opacity.x, abs(normal.z));
    gl_FragColor = vec4(color * alpha, alpha);
  }`;

/** How opaque a surface is where it faces the eye, and at its outline. */
export const OPACITIES = { solid: [1, 1], veiled: [0.2, 0.6], haze: [0.07, 0.42], faint: [0.03, 0.2] };

export function volumeMesh(
  volume: Volume,
  level: number,
  colorAt: (ms: number) => Rgb,
  opacity: keyof typeof OPACITIES,
  timeWindow: IUniform<Vector2>,
): Mesh {
  const { positions, normals, indices } = surfaceOf(volume, level);
  const tints = new Uint8Array(positions.length);
  for (let i = 0; i < tints.length; i += 3) tints.set(colorAt(positions[i + 2]), i);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('tint', new BufferAttribute(tints, 3, true))
    .setIndex(new BufferAttribute(indices, 1));
  const isSolid = opacity === 'solid';
  const material = Object.assign(
    flatMaterial({ opacity: { value: OPACITIES[opacity] }, timeWindow }, VERTEX, FRAGMENT),
    {
      side: FrontSide,
      depthTest: true,
      depthWrite: isSolid,
    },
  );
  return Object.assign(new Mesh(geometry, material), { renderOrder: isSolid ? -1.5 : -0.5, frustumCulled: false });
}
