// The compatible density around a point, and its moments, in strips of eight columns.
import { advance, f32x4, forRange, i32, v128, type Vector } from '@/engine/wasm/instructions';
import { defineKernel, kernelsBySize, type Kernel } from '@/engine/wasm/kernel';
import { DENSITY, FIRST_ATTRIBUTE, FLOW_X, FLOW_Y } from './field';

/** Where things are in the field's scratch, counted in numbers. Each result is four lanes, which add up to it. */
export const SCRATCH = { mass: 0, momentX: 4, momentY: 8, attributes: 12, rowShares: 32, rowMoments: 512 };

export const STRIP_CELLS = 8;

/**
 * `corner` is the address of the neighbourhood's top left cell in the first channel, and `left` and `top` say where that
 * cell lies as seen from the point. A cell's share falls from 1 to 0 as its distance along an axis nears `edge`.
 */
const neighbourhoodKernel = (attributeCount: number): Kernel =>
  defineKernel((parameter, local) => {
    const scratch = parameter('i32');
    const planeBytes = parameter('i32');
    const rowBytes = parameter('i32');
    const corner = parameter('i32');
    const columns = parameter('i32');
    const rows = parameter('i32');
    const [left, top, edge, dx, dy, cosine] = Array.from({ length: 6 }, () => f32x4.splat(parameter('f32')));
    const strip = local('i32');
    const cell = local('i32');
    const row = local('i32');
    const rowsEnd = local('i32');
    const [distance, share, rowMoment, density, alongX, alongY, least, mass, momentX, momentY] = Array.from(
      { length: 10 },
      () => local('v128'),
    );
    const halves = [0, 16].map((offset) => ({ offset, sum: local('v128'), moment: local('v128') }));
    const shareAt = f32x4.pmin(f32x4.pmax(f32x4.sub(edge, f32x4.abs(distance)), v128.zero), f32x4.all(1));
    const read = (channel: number, offset: number): Vector =>
      v128.load(channel === 0 ? cell : i32.add(cell, i32.mul(planeBytes, channel)), offset);
    const isCompatible = (offset: number): Vector =>
      Array.from({ length: attributeCount }, (_, k) => {
        const own = f32x4.loadSplat(scratch, 4 * (SCRATCH.attributes + k));
        return f32x4.le(f32x4.abs(f32x4.sub(read(FIRST_ATTRIBUTE + k, offset), own)), f32x4.all(1));
      }).reduce(
        (a, b) => v128.and(a, b),
        f32x4.ge(f32x4.add(f32x4.mul(read(FLOW_X, offset), alongX), f32x4.mul(read(FLOW_Y, offset), alongY)), least),
      );
    const firstFour = f32x4.of(0, 1, 2, 3);
    const stepOn = distance.set(f32x4.add(distance, f32x4.all(4)));
    return [
      alongX.set(dx),
      alongY.set(dy),
      least.set(cosine),
      rowsEnd.set(i32.add(scratch, i32.mul(rows, 4))),
      distance.set(f32x4.add(top, firstFour)),
      forRange(row, scratch, rowsEnd, 16, [
        share.set(shareAt),
        v128.store(row, share, 4 * SCRATCH.rowShares),
        v128.store(row, f32x4.mul(share, distance), 4 * SCRATCH.rowMoments),
        stepOn,
      ]),
      distance.set(f32x4.add(left, firstFour)),
      forRange(strip, corner, i32.add(corner, i32.mul(columns, 4)), 4 * STRIP_CELLS, [
        halves.map(({ sum, moment }) => [sum.set(v128.zero), moment.set(v128.zero)]),
        cell.set(strip),
        forRange(row, scratch, rowsEnd, 4, [
          share.set(f32x4.loadSplat(row, 4 * SCRATCH.rowShares)),
          rowMoment.set(f32x4.loadSplat(row, 4 * SCRATCH.rowMoments)),
          halves.map(({ offset, sum, moment }) => [
            density.set(v128.and(read(DENSITY, offset), isCompatible(offset))),
            sum.set(f32x4.add(sum, f32x4.mul(density, share))),
            moment.set(f32x4.add(moment, f32x4.mul(density, rowMoment))),
          ]),
          advance(cell, rowBytes),
        ]),
        halves.map(({ sum, moment }) => [
          share.set(shareAt),
          density.set(f32x4.mul(sum, share)),
          mass.set(f32x4.add(mass, density)),
          momentX.set(f32x4.add(momentX, f32x4.mul(density, distance))),
          momentY.set(f32x4.add(momentY, f32x4.mul(moment, share))),
          stepOn,
        ]),
      ]),
      v128.store(scratch, mass, 4 * SCRATCH.mass),
      v128.store(scratch, momentX, 4 * SCRATCH.momentX),
      v128.store(scratch, momentY, 4 * SCRATCH.momentY),
    ];
  });

export const neighbourhoodKernelFor = kernelsBySize(neighbourhoodKernel);
