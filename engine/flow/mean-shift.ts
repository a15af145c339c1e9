// Fixation clustering: each iteration moves every fixation to the centroid of the density in its neighbourhood.
import { cellOf, gaussian, isNear, type Lattice } from './options';
import type { Points } from './saccades';

/**
 * The kernel and the neighbourhood are both separable, so along each axis they fold into two filters: the density that
 * a fixation adds to a neighbourhood at some distance, and that density's moment about the neighbourhood's middle.
 */
function foldedFilters({ radius, reach }: Lattice): { mass: Float64Array; moment: Float64Array } {
  const [mass, moment] = [0, 1].map(() => new Float64Array(2 * (radius + reach) + 1));
  gaussian(radius).forEach((weight, k) => {
    for (let offset = -reach; offset <= reach; offset++) {
      // Indexed by where the neighbourhood's middle is, seen from the fixation.
      mass[k + reach - offset] += weight;
      moment[k + reach - offset] += weight * offset;
    }
  });
  return { mass, moment };
}

/** Up to this many fixations, visiting every pair takes less time than making the maps would. */
const MAX_BY_PAIRS = 200;

function shiftByPairs({ x, y }: Points, lattice: Lattice, iterations: number): void {
  const { mass, moment } = foldedFilters(lattice);
  const span = mass.length >> 1;
  const near = new Int32Array(x.length);
  const columns = new Int32Array(x.length);
  const rows = new Int32Array(x.length);
  for (let iteration = 0; iteration < iterations; iteration++) {
    let count = 0;
    for (let i = 0; i < x.length; i++) {
      if (!isNear(lattice, x[i], y[i])) continue;
      columns[count] = cellOf(x[i]);
      rows[count] = cellOf(y[i]);
      near[count++] = i;
    }
    for (let p = 0; p < count; p++) {
      let total = 0;
      let alongX = 0;
      let alongY = 0;
      for (let q = 0; q < count; q++) {
        const across = columns[p] - columns[q] + span;
        const down = rows[p] - rows[q] + span;
        if (across < 0 || down < 0 || across >= mass.length || down >= mass.length) continue;
        total += mass[across] * mass[down];
        alongX += moment[across] * mass[down];
        alongY += mass[across] * moment[down];
      }
      x[near[p]] = columns[p] + 0.5 + alongX / total;
      y[near[p]] = rows[p] + 0.5 + alongY / total;
    }
  }
}

/** Only cells that hold a fixation are ever visited, and those grow few as the clusters form. */
function shiftByCells({ x, y }: Points, lattice: Lattice, iterations: number): void {
  const { mass, moment } = foldedFilters(lattice);
  const span = mass.length >> 1;
  const margin = lattice.surround + span;
  const [width, height] = [lattice.columns + 2 * margin, lattice.rows + 2 * margin];
  const counts = new Uint32Array(width * height);
  // Two numbers for each cell: the rows filtered by mass and by moment, and then where its fixations go.
  const [filtered, targets] = [0, 1].map(() => new Float64Array(2 * width * height));
  const cells = new Int32Array(x.length);

  for (let iteration = 0; iteration < iterations; iteration++) {
    const occupied: number[] = [];
    for (let i = 0; i < x.length; i++) {
      cells[i] = isNear(lattice, x[i], y[i]) ? (cellOf(y[i]) + margin) * width + cellOf(x[i]) + margin : -1;
      if (cells[i] >= 0 && counts[cells[i]]++ === 0) occupied.push(cells[i]);
    }
    for (const cell of occupied) {
      for (let k = 0, at = 2 * (cell - span); k < mass.length; k++, at += 2) {
        filtered[at] += counts[cell] * mass[k];
        filtered[at + 1] += counts[cell] * moment[k];
      }
    }
    for (const cell of occupied) {
      let total = 0;
      let alongX = 0;
      let alongY = 0;
      for (let k = 0, at = 2 * (cell + span * width); k < mass.length; k++, at -= 2 * width) {
        total += filtered[at] * mass[k];
        alongX += filtered[at + 1] * mass[k];
        alongY += filtered[at] * moment[k];
      }
      targets[2 * cell] = (cell % width) - margin + 0.5 + alongX / total;
      targets[2 * cell + 1] = Math.floor(cell / width) - margin + 0.5 + alongY / total;
    }
    for (let i = 0; i < x.length; i++) {
      if (cells[i] < 0) continue;
      x[i] = targets[2 * cells[i]];
      y[i] = targets[2 * cells[i] + 1];
    }
    for (const cell of occupied) {
      counts[cell] = 0;
      filtered.fill(0, 2 * (cell - span), 2 * (cell + span + 1));
    }
  }
}

export function meanShift({ x, y }: Points, lattice: Lattice, iterations: number): Points {
  const shifted = { x: x.slice(), y: y.slice() };
  if (iterations > 0) (x.length <= MAX_BY_PAIRS ? shiftByPairs : shiftByCells)(shifted, lattice, iterations);
  return shifted;
}

export interface FixationCluster {
  x: number;
  y: number;
  /** Indices of fixations. */
  members: number[];
}

/** Gathers the fixations that have come to lie within `apart` of a cluster's first. */
export function clustersAmong({ x, y }: Points, apart: number): FixationCluster[] {
  const clusters: FixationCluster[] = [];
  const bySquare = new Map<string, FixationCluster>();
  for (let i = 0; i < x.length; i++) {
    const [column, row] = [Math.floor(x[i] / apart), Math.floor(y[i] / apart)];
    let found = bySquare.get(`${column} ${row}`);
    for (let k = 0; k < 9 && !found; k++) {
      const other = bySquare.get(`${column + (k % 3) - 1} ${row + Math.floor(k / 3) - 1}`);
      if (other && Math.hypot(other.x - x[i], other.y - y[i]) <= apart) found = other;
    }
    if (!found) {
      clusters.push((found = { x: x[i], y: y[i], members: [] }));
      bySquare.set(`${column} ${row}`, found);
    }
    found.members.push(i);
  }
  return clusters;
}
