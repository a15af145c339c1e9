// The steps of k-means, two items at a time. Each dimension of the points is a row of `rowBytes`, which holds an even number.
import {
  advance,
  f64,
  f64x2,
  forRange,
  i32,
  i32x4,
  v128,
  type Variable,
  type Vector,
} from '@/engine/wasm/instructions';
import { defineKernel, kernelsBySize } from '@/engine/wasm/kernel';
import { indices } from '@/engine/wasm/unroll';

/** A centre takes whole vectors, and one more for the size of its group. */
export const centreBytes = (dimensions: number): number => 16 * Math.ceil(dimensions / 2) + 16;

/** Adds up in the order of the dimensions, as the plain version does. */
const squaredDistance = (points: readonly Vector[], centre: readonly Vector[], difference: Variable<'v128'>): Vector =>
  points
    .map((along, d) => f64x2.mul(difference.tee(f64x2.sub(along, centre[d])), difference))
    .reduce((a, b) => f64x2.add(a, b));

/** Lowers each item's squared distance in `nearest` to that from `centre`, where that is less. */
export const nearestKernelFor = kernelsBySize((dimensions: number) =>
  defineKernel((parameter, local) => {
    const points = parameter('i32');
    const rowBytes = parameter('i32');
    const centre = parameter('i32');
    const nearest = parameter('i32');
    const item = local('i32');
    const squared = squaredDistance(
      indices(dimensions).map((d) => v128.load(i32.add(item, i32.mul(rowBytes, d)))),
      indices(dimensions).map((d) => f64x2.loadSplat(centre, 8 * d)),
      local('v128'),
    );
    return forRange(item, points, i32.add(points, rowBytes), 16, [
      v128.store(nearest, f64x2.pmin(v128.load(nearest), squared)),
      advance(nearest, 16),
    ]);
  }),
);

/**
 * Puts each item's nearest centre in `groups`, in the first four of eight bytes, and its squared distance in `nearest`.
 * `moved` is set to 1 if an item changed its group, and else to 0.
 */
export const assignKernelFor = kernelsBySize((k: number, dimensions: number) =>
  defineKernel((parameter, local) => {
    const points = parameter('i32');
    const rowBytes = parameter('i32');
    const centres = parameter('i32');
    const nearest = parameter('i32');
    const groups = parameter('i32');
    const moved = parameter('i32');
    const item = local('i32');
    const [difference, squared, least, own, changes] = indices(5).map(() => local('v128'));
    const place = indices(dimensions).map(() => local('v128'));
    const squaredTo = (c: number): Vector =>
      squaredDistance(
        place,
        indices(dimensions).map((d) => f64x2.loadSplat(centres, c * centreBytes(dimensions) + 8 * d)),
        difference,
      );
    return [
      forRange(item, points, i32.add(points, rowBytes), 16, [
        place.map((along, d) => along.set(v128.load(i32.add(item, i32.mul(rowBytes, d))))),
        least.set(squaredTo(0)),
        own.set(v128.zero),
        indices(k)
          .slice(1)
          .map((c) => [
            squared.set(squaredTo(c)),
            // The centres come in ascending order, so the last that was nearer has the highest number.
            own.set(i32x4.max(own, v128.and(f64x2.lt(squared, least), i32x4.all(c)))),
            least.set(f64x2.pmin(least, squared)),
          ]),
        changes.set(v128.or(changes, v128.xor(own, v128.load(groups)))),
        v128.store(groups, own),
        v128.store(nearest, least),
        advance(groups, 16),
        advance(nearest, 16),
      ]),
      i32.store(moved, v128.anyTrue(changes)),
    ];
  }),
);

/** Sets each centre to the mean of its group, or to 0 if that is empty. `items` holds the points laid out like centres. */
export const centreKernelFor = kernelsBySize((dimensions: number) =>
  defineKernel((parameter, local) => {
    const items = parameter('i32');
    const groups = parameter('i32');
    const groupsEnd = parameter('i32');
    const centres = parameter('i32');
    const centresEnd = parameter('i32');
    const group = local('i32');
    const centre = local('i32');
    const size = local('v128');
    const bytes = centreBytes(dimensions);
    const sizeAt = bytes - 16;
    const findCentre = centre.set(i32.add(centres, i32.mul(i32.load(group), bytes)));
    return [
      forRange(centre, centres, centresEnd, 16, v128.store(centre, v128.zero)),
      forRange(group, groups, groupsEnd, 8, [
        findCentre,
        f64.store(centre, f64.add(f64.load(centre, sizeAt), f64.of(1)), sizeAt),
      ]),
      forRange(group, groups, groupsEnd, 8, [
        findCentre,
        size.set(f64x2.loadSplat(centre, sizeAt)),
        indices(sizeAt / 16).map((v) =>
          v128.store(centre, f64x2.add(v128.load(centre, 16 * v), f64x2.div(v128.load(items, 16 * v), size)), 16 * v),
        ),
        advance(items, bytes),
      ]),
    ];
  }),
);
