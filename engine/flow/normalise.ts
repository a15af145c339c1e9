// The kernel and its plain twin round alike, so they agree to the last bit.
import { f32x4, forRange, i32, v128, when } from '@/engine/wasm/instructions';
import { defineKernel } from '@/engine/wasm/kernel';
import { DENSITY, FIRST_ATTRIBUTE, FLOW_X, FLOW_Y, type Field } from './field';

/** Dividing by no less than this keeps a 0 from becoming NaN. */
const TINY = 2 ** -70;

const normaliseKernel = defineKernel((parameter, local) => {
  const values = parameter('i32');
  const valuesEnd = parameter('i32');
  const planeBytes = parameter('i32');
  const cell = local('i32');
  const at = local('i32');
  const density = local('v128');
  const speed = local('v128');
  const x = local('v128');
  const y = local('v128');
  const [atX, atY, atDensity, atAttributes] = [FLOW_X, FLOW_Y, DENSITY, FIRST_ATTRIBUTE].map((channel) =>
    i32.add(cell, i32.mul(planeBytes, channel)),
  );
  return forRange(cell, values, i32.add(values, planeBytes), 16, [
    density.set(v128.load(atDensity)),
    when(v128.anyTrue(density), [
      x.set(v128.load(atX)),
      y.set(v128.load(atY)),
      speed.set(f32x4.pmax(f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y))), f32x4.all(TINY))),
      v128.store(atX, f32x4.div(x, speed)),
      v128.store(atY, f32x4.div(y, speed)),
      density.set(f32x4.pmax(density, f32x4.all(TINY))),
      forRange(at, atAttributes, valuesEnd, planeBytes, v128.store(at, f32x4.div(v128.load(at), density))),
    ]),
  ]);
});

/** Turns the flow into unit vectors, and the attributes' sums into means. */
export function normalise({ values, plane, space }: Field): void {
  if (space) return space.bind(normaliseKernel)(values.byteOffset, values.byteOffset + values.byteLength, 4 * plane);
  const { fround } = Math;
  for (let cell = 0; cell < plane; cell++) {
    const density = values[DENSITY * plane + cell];
    if (density === 0) continue;
    const x = values[FLOW_X * plane + cell];
    const y = values[FLOW_Y * plane + cell];
    const speed = Math.max(fround(Math.sqrt(fround(fround(x * x) + fround(y * y)))), TINY);
    values[FLOW_X * plane + cell] = x / speed;
    values[FLOW_Y * plane + cell] = y / speed;
    for (let at = FIRST_ATTRIBUTE * plane + cell; at < values.length; at += plane)
      values[at] /= Math.max(density, TINY);
  }
}
