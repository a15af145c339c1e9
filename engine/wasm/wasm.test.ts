import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { f32x4, f64x2, forRange, i32, v128 } from './instructions';
import { defineKernel } from './kernel';
import { hasSimd, openWorkspace, withoutSimd } from './workspace';

afterEach(() => void vi.unstubAllGlobals());

test('a kernel loops over memory, and skips an empty range', () => {
  const scale = defineKernel((parameter, local) => {
    const [from, to, factor] = [parameter('i32'), parameter('i32'), parameter('f64')];
    const at = local('i32');
    return forRange(at, from, to, 16, v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(factor))));
  });
  const space = openWorkspace([1, 48]);
  const values = new Float64Array(space.buffer, space.addresses[1], 6).fill(2);
  space.bind(scale)(values.byteOffset, values.byteOffset + 32, 1.5);
  space.bind(scale)(values.byteOffset, values.byteOffset, 7);
  expect([...values]).toEqual([3, 3, 3, 3, 2, 2]);
});

test('constants and offsets of any size are encoded', () => {
  const space = openWorkspace([1 << 23]);
  fc.assert(
    fc.property(fc.integer({ min: -(2 ** 21), max: 2 ** 21 }), fc.nat(2 ** 21), (constant, offset) => {
      const memory = new DataView(space.buffer, 2 ** 21 + constant + offset);
      memory.setFloat32(0, 0);
      space.bind(defineKernel((parameter) => v128.store(i32.add(parameter('i32'), constant), f32x4.all(5), offset)))(
        2 ** 21,
      );
      expect(memory.getFloat32(0, true)).toBe(5);
    }),
    { seed: 1, examples: [-65, -64, 63, 64, 127, 128].map((constant) => [constant, Math.abs(constant)]) },
  );
});

test('a memory is handed on only once it is closed', () => {
  const first = openWorkspace([8]);
  expect(openWorkspace([8]).buffer === first.buffer).toBe(false);
  first.close();
  expect(openWorkspace([8]).buffer === first.buffer).toBe(true);
});

test('there is no workspace that is too large, or while SIMD is turned off', () => {
  expect([openWorkspace([2 ** 31]), withoutSimd(() => openWorkspace([8])), hasSimd()]).toEqual([null, null, true]);
});

function refuse() {
  throw new Error('Refused');
}

test.each([
  ['WebAssembly is missing', undefined],
  ['compiling is refused', { Module: refuse }],
  ['no memory is given', { Module: WebAssembly.Module, Memory: refuse }],
])('there is none where %s', async (_, stub) => {
  vi.resetModules();
  const fresh = await import('./workspace');
  vi.stubGlobal('WebAssembly', stub);
  expect(fresh.openWorkspace([8])).toBeNull();
});
