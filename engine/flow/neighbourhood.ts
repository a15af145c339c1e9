import type { BoundKernel } from '@/engine/wasm/workspace';
import { DENSITY, FIRST_ATTRIBUTE, FLOW_X, FLOW_Y, type Field } from './field';
import { neighbourhoodKernelFor, SCRATCH, STRIP_CELLS } from './neighbourhood-kernel';

const { fround } = Math;

const shareAt = (distance: number, edge: number): number => Math.min(1, Math.max(0, fround(edge - Math.abs(distance))));

/** The kernel's plain twin. It rounds alike and adds in the same order, so the two agree to the last bit. */
function plainTwin({ values, scratch, channels, plane, width }: Field): BoundKernel {
  const [flowX, flowY, densities] = [FLOW_X, FLOW_Y, DENSITY].map((k) => values.subarray(k * plane));
  const [shares, moments] = [SCRATCH.rowShares, SCRATCH.rowMoments].map((at) => scratch.subarray(at));
  const distances = new Float32Array(4);
  return (_scratch, _planeBytes, _rowBytes, corner, columns, rows, left, top, edge, dx, dy, cosine) => {
    for (let row = 0; row < rows; row++) {
      distances[row & 3] = row < 4 ? top + row : distances[row & 3] + 4;
      shares[row] = shareAt(distances[row & 3], edge);
      moments[row] = shares[row] * distances[row & 3];
    }
    scratch.fill(0, 0, SCRATCH.attributes);
    // Like the kernel, it takes whole strips. Rounding can give a share to the first column beyond the last.
    for (let column = 0; column < Math.min(columns + 1, Math.ceil(columns / STRIP_CELLS) * STRIP_CELLS); column++) {
      let sum = 0;
      let moment = 0;
      cells: for (let row = 0, at = (corner >> 2) + column; row < rows; row++, at += width) {
        const density = densities[at];
        if (density === 0) continue;
        if (fround(fround(flowX[at] * dx) + fround(flowY[at] * dy)) < cosine) continue;
        for (let k = FIRST_ATTRIBUTE; k < channels; k++)
          if (Math.abs(fround(values[k * plane + at] - scratch[SCRATCH.attributes + k - FIRST_ATTRIBUTE])) > 1)
            continue cells;
        sum = fround(sum + fround(density * shares[row]));
        moment = fround(moment + fround(density * moments[row]));
      }
      const lane = column & 3;
      distances[lane] = column < 4 ? left + column : distances[lane] + 4;
      const share = shareAt(distances[lane], edge);
      scratch[SCRATCH.mass + lane] += fround(sum * share);
      scratch[SCRATCH.momentX + lane] += fround(fround(sum * share) * distances[lane]);
      scratch[SCRATCH.momentY + lane] += fround(moment * share);
    }
  };
}

const sumOfLanes = (scratch: Float32Array, at: number): number =>
  scratch[at] + scratch[at + 1] + scratch[at + 2] + scratch[at + 3];

/** Weighs the density around points of a normalised field, where it is compatible with their curve. */
export class Neighbourhood {
  /** Those of the curve, which the caller sets. */
  readonly attributes: Float32Array;
  /** The results of the last `weigh`. The moments are about the point, in the field's cells. */
  mass = 0;
  momentX = 0;
  momentY = 0;
  /** The cells at the neighbourhood's rim count by how much of them is inside, which is nothing at this distance. */
  private readonly edge: number;
  private readonly run: BoundKernel;

  constructor(
    private readonly field: Field,
    private readonly cosine: number,
  ) {
    const { channels, lattice, scale, scratch, space } = field;
    this.attributes = scratch.subarray(SCRATCH.attributes, SCRATCH.rowShares);
    this.edge = fround((lattice.reach + 0.5) / scale + 0.5);
    this.run = space?.bind(neighbourhoodKernelFor(channels - FIRST_ATTRIBUTE)) ?? plainTwin(field);
  }

  /** The curve passes the point in the direction of the unit vector (dx, dy). */
  weigh(x: number, y: number, dx: number, dy: number): void {
    const { field, edge } = this;
    const { values, scratch, width, plane } = field;
    const u = field.place(x);
    const v = field.place(y);
    const left = (u - edge + 1) | 0;
    const top = (v - edge + 1) | 0;
    const columns = ((u + edge) | 0) - left + 1;
    const rows = ((v + edge) | 0) - top + 1;
    const corner = values.byteOffset + 4 * (top * width + left);
    // prettier-ignore
    this.run(
      scratch.byteOffset, 4 * plane, 4 * width, corner, columns, rows,
      fround(left - u), fround(top - v), edge, fround(dx), fround(dy), fround(this.cosine),
    );
    this.mass = sumOfLanes(scratch, SCRATCH.mass);
    this.momentX = sumOfLanes(scratch, SCRATCH.momentX);
    this.momentY = sumOfLanes(scratch, SCRATCH.momentY);
  }
}
