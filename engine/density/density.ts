import type { Size } from '@/engine/recording/scanpath';

export interface WeightedPoint {
  x: number;
  y: number;
  weight: number;
}

/** Values at the centres of square cells that cover a stimulus, row by row. */
export interface Grid {
  columns: number;
  rows: number;
  cellSize: number;
  values: Float32Array;
}

const CELLS_ALONG = 256;
/** A Gaussian is a three-hundredth of its peak here. */
const CUT_SIGMAS = 3.4;

/**
 * The sum of a Gaussian around each point, as high at its peak as the point's weight. A value thus reads as the weight
 * that lies near that place. Points are shared among their four nearest cells and then blurred along each axis, so the
 * cost hardly depends on their number. Those just outside the stimulus still reach in.
 */
export function density(
  points: Iterable<WeightedPoint>,
  { width, height }: Size,
  sigma: number,
  cellsAlong = CELLS_ALONG,
): Grid {
  // Cells no finer than the kernel needs keep a wide one as cheap as a narrow one.
  const cellSize = Math.max(Math.max(width, height) / cellsAlong, sigma / 6);
  const [columns, rows] = [Math.ceil(width / cellSize), Math.ceil(height / cellSize)];
  const reach = Math.ceil((CUT_SIGMAS * sigma) / cellSize);
  const kernel = Float32Array.from({ length: 2 * reach + 1 }, (_, k) =>
    Math.exp(-0.5 * (((k - reach) * cellSize) / sigma) ** 2),
  );

  const paddedColumns = columns + 2 * reach;
  const paddedRows = rows + 2 * reach;
  const deposits = new Float32Array(paddedColumns * paddedRows);
  for (const { x, y, weight } of points) {
    const [u, v] = [x / cellSize - 0.5 + reach, y / cellSize - 0.5 + reach];
    if (!(u >= 0 && v >= 0 && u < paddedColumns - 1 && v < paddedRows - 1)) continue;
    const right = u % 1;
    const down = v % 1;
    const at = Math.floor(v) * paddedColumns + Math.floor(u);
    deposits[at] += weight * (1 - right) * (1 - down);
    deposits[at + 1] += weight * right * (1 - down);
    deposits[at + paddedColumns] += weight * (1 - right) * down;
    deposits[at + paddedColumns + 1] += weight * right * down;
  }

  const values = new Float32Array(columns * rows);
  const line = new Float32Array(columns);
  for (let v = 0; v < paddedRows; v++) {
    let isEmpty = true;
    line.fill(0);
    for (let u = 0; u < paddedColumns; u++) {
      const deposit = deposits[v * paddedColumns + u];
      if (deposit === 0) continue;
      isEmpty = false;
      for (let column = Math.max(0, u - 2 * reach); column <= Math.min(columns - 1, u); column++)
        line[column] += deposit * kernel[u - column];
    }
    if (isEmpty) continue;
    for (let row = Math.max(0, v - 2 * reach); row <= Math.min(rows - 1, v); row++) {
      const factor = kernel[v - row];
      for (let column = 0; column < columns; column++) values[row * columns + column] += factor * line[column];
    }
  }
  return { columns, rows, cellSize, values };
}

/** The index of the cell that holds a point; -1 outside the grid. */
export function cellAt({ columns, rows, cellSize }: Grid, x: number, y: number): number {
  const [column, row] = [Math.floor(x / cellSize), Math.floor(y / cellSize)];
  return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
}
