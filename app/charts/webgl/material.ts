import { DoubleSide, ShaderMaterial, type IUniform } from 'three';

/**
 * Everything is translucent and drawn in `renderOrder`, without a depth buffer. Colours pass through in sRGB, so that
 * a mark has exactly the colour of its swatch; a fragment shader writes them premultiplied.
 */
export const flatMaterial = (
  uniforms: Record<string, IUniform>,
  vertexShader: string,
  fragmentShader: string,
): ShaderMaterial =>
  new ShaderMaterial({
    uniforms,
    vertexShader,
    fragmentShader,
    transparent: true,
    premultipliedAlpha: true,
    depthTest: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
