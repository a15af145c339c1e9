// The paper as it is written, with nothing done for speed. The tests and the benchmark measure the engine against it.
import type { Point } from '@/engine/aoi/shape';
import { FAINTEST, type Compatibility } from './bundle';
import { MAX_PIECES } from './curves';
import { cellOf, gaussian, isNear, OFFSET_CELLS, SMOOTHING_PASSES, STEP_CELLS, type Lattice } from './options';

export class PlainMap {
  private readonly margin: number;
  private readonly width: number;
  private values: Float64Array;

  constructor(private readonly lattice: Lattice) {
    this.margin = lattice.surround + lattice.radius + lattice.reach + 2;
    this.width = lattice.columns + 2 * this.margin;
    this.values = new Float64Array(this.width * (lattice.rows + 2 * this.margin));
  }

  at(column: number, row: number): number {
    return this.values[(row + this.margin) * this.width + column + this.margin];
  }

  add(column: number, row: number, amount: number): void {
    this.values[(row + this.margin) * this.width + column + this.margin] += amount;
  }

  addBetweenCells([x, y]: Point, amount: number): void {
    for (const column of [Math.floor(x - 0.5), Math.floor(x + 0.5)])
      for (const row of [Math.floor(y - 0.5), Math.floor(y + 0.5)])
        this.add(column, row, amount * (1 - Math.abs(column + 0.5 - x)) * (1 - Math.abs(row + 0.5 - y)));
  }

  /** Puts the kernel on every cell that has a deposit. */
  convolve(): void {
    const { radius } = this.lattice;
    const { values, width } = this;
    const kernel = gaussian(radius);
    const out = new Float64Array(values.length);
    for (let cell = 0; cell < values.length; cell++) {
      if (values[cell] === 0) continue;
      for (let j = -radius; j <= radius; j++)
        for (let i = -radius; i <= radius; i++)
          out[cell + j * width + i] += values[cell] * kernel[j + radius] * kernel[i + radius];
    }
    this.values = out;
  }
}

/** The centroid of the density in the cells around a point that `counts`. Where there is none, the point itself. */
function centroid(
  [x, y]: Point,
  density: PlainMap,
  reach: number,
  counts: (column: number, row: number) => boolean,
): Point {
  let mass = 0;
  let sumX = 0;
  let sumY = 0;
  for (let row = cellOf(y) - reach; row <= cellOf(y) + reach; row++) {
    for (let column = cellOf(x) - reach; column <= cellOf(x) + reach; column++) {
      const weight = density.at(column, row);
      if (weight === 0 || !counts(column, row)) continue;
      mass += weight;
      sumX += weight * (column + 0.5);
      sumY += weight * (row + 0.5);
    }
  }
  return mass < FAINTEST ? [x, y] : [sumX / mass, sumY / mass];
}

export function plainMeanShift(points: readonly Point[], lattice: Lattice, iterations: number): readonly Point[] {
  if (iterations === 0) return points;
  const density = new PlainMap(lattice);
  for (const [x, y] of points) if (isNear(lattice, x, y)) density.add(cellOf(x), cellOf(y), 1);
  density.convolve();
  const shifted = points.map((point) =>
    isNear(lattice, ...point) ? centroid(point, density, lattice.reach, () => true) : point,
  );
  return plainMeanShift(shifted, lattice, iterations - 1);
}

const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
const between = (a: Point, b: Point, t: number): Point => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

function resampled(curve: readonly Point[]): Point[] {
  const along = [0];
  for (let i = 1; i < curve.length; i++) along.push(along[i - 1] + distance(curve[i - 1], curve[i]));
  const length = along[curve.length - 1];
  const pieces = Math.max(1, Math.min(MAX_PIECES, Math.round(length / STEP_CELLS)));
  const inner = Array.from({ length: pieces - 1 }, (_, k) => {
    const wanted = (length * (k + 1)) / pieces;
    const i = along.findIndex((reached) => reached >= wanted);
    return between(curve[i - 1], curve[i], (wanted - along[i - 1]) / (along[i] - along[i - 1]));
  });
  return [curve[0], ...inner, curve[curve.length - 1]];
}

/** The saccade density, the two components of the flow, and the density times each attribute. */
export function plainMaps(
  curves: readonly Point[][],
  lattice: Lattice,
  attributes: readonly Float64Array[] = [],
): PlainMap[] {
  const maps = Array.from({ length: 3 + attributes.length }, () => new PlainMap(lattice));
  curves.forEach((curve, c) => {
    curve.slice(1).forEach((to, i) => {
      const middle = between(curve[i], to, 0.5);
      const length = distance(curve[i], to);
      const amounts = [
        length,
        to[0] - curve[i][0],
        to[1] - curve[i][1],
        ...attributes.map((values) => length * values[c]),
      ];
      if (isNear(lattice, ...middle)) maps.forEach((map, k) => map.addBetweenCells(middle, amounts[k]));
    });
  });
  for (const map of maps) map.convolve();
  return maps;
}

/** Moves each point but the ends. `move` gets its neighbours, and the unit vector from the one to the other. */
const moveInner = (curve: readonly Point[], move: (point: Point, i: number, way: Point) => Point): Point[] =>
  curve.map((point, i) => {
    if (i === 0 || i === curve.length - 1) return point;
    const length = distance(curve[i - 1], curve[i + 1]) || 1;
    return move(point, i, [(curve[i + 1][0] - curve[i - 1][0]) / length, (curve[i + 1][1] - curve[i - 1][1]) / length]);
  });

const toTheRight = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x - dy * by, y + dx * by];

export function plainBundle(
  saccades: readonly Point[][],
  lattice: Lattice,
  { cosine, attributes }: Compatibility,
  iterations: number,
): Point[][] {
  let curves = saccades.map(resampled);
  if (iterations > 0 && cosine > -1)
    curves = curves.map((curve) =>
      moveInner(curve, (point, i, way) =>
        toTheRight(point, way, OFFSET_CELLS * (1 - ((2 * i) / (curve.length - 1) - 1) ** 2)),
      ),
    );
  for (let iteration = 0; iteration < iterations; iteration++) {
    const [density, flowX, flowY, ...sums] = plainMaps(curves, lattice, attributes);
    curves = curves.map((curve, c) => {
      let moved = moveInner(curve, (point, _, [dx, dy]) => {
        if (!isNear(lattice, ...point)) return point;
        const [x, y] = centroid(point, density, lattice.reach, (column, row) => {
          const u = flowX.at(column, row);
          const v = flowY.at(column, row);
          if ((u * dx + v * dy) / (Math.sqrt(u * u + v * v) || 1) < cosine) return false;
          for (let k = 0; k < sums.length; k++)
            if (Math.abs(sums[k].at(column, row) / density.at(column, row) - attributes[k][c]) > 1) return false;
          return true;
        });
        return toTheRight(point, [dx, dy], (y - point[1]) * dx - (x - point[0]) * dy);
      });
      for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
        const before = moved;
        moved = moveInner(before, (point, i) => between(point, between(before[i - 1], before[i + 1], 0.5), 0.5));
      }
      return resampled(moved);
    });
  }
  return curves;
}
