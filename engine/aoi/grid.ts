import type { Box, Shape } from './shape';

export const MAX_GRID_CELLS_ACROSS = 26;

/** Equal rectangles that fill a box, row by row, named as in a spreadsheet: A1, B1, and so on. */
export const gridCells = (
  { x, y, width, height }: Box,
  columns: number,
  rows: number,
): { name: string; shape: Shape }[] =>
  Array.from({ length: columns * rows }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return {
      name: `${String.fromCharCode(65 + column)}${row + 1}`,
      shape: {
        type: 'rect',
        x: x + (column * width) / columns,
        y: y + (row * height) / rows,
        width: width / columns,
        height: height / rows,
      },
    };
  });
