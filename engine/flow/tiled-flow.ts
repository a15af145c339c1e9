// One scanpath's flow map, cut into square tiles for comparing. Tiles where nothing flows are left out.
import type { Task } from '@/engine/parallel/task';
import { FLOW_X, FLOW_Y, type Field } from './field';
import { flowOf } from './flow';
import { fieldOf } from './maps';
import { gaussian, type FlowOptions, type Lattice } from './options';
import type { Saccades } from './saccades';

const SIDE = 8;
export const TILE_CELLS = SIDE * SIDE;
/** A tile holds the x of each cell's direction, then each y, then each magnitude. */
export const TILE_NUMBERS = 3 * TILE_CELLS;

export interface TiledFlow {
  /** Which tiles of the map it has, in ascending order. */
  tiles: Uint32Array;
  values: Float32Array;
  /** The sum of the magnitudes. */
  total: number;
}

const tilesAlong = (cells: number, every: number): number => Math.ceil(cells / (SIDE * every));

/** Takes one cell in `every` along each axis. `room` is large enough for all tiles. */
function cutIntoTiles({ lattice, values, width, plane, margin }: Field, every: number, room: Float32Array): TiledFlow {
  const { columns, rows } = lattice;
  const span = SIDE * every;
  const tiles: number[] = [];
  let total = 0;
  for (let top = 0, tile = 0; top < rows; top += span) {
    for (let left = 0; left < columns; left += span, tile++) {
      const start = tiles.length * TILE_NUMBERS;
      const bottom = Math.min(rows, top + span);
      const right = Math.min(columns, left + span);
      let flows = false;
      for (let row = top, first = start; row < bottom; row += every, first += SIDE) {
        const rowStart = (row + margin) * width + margin;
        for (let column = left, at = first; column < right; column += every, at++) {
          const x = values[FLOW_X * plane + rowStart + column];
          const y = values[FLOW_Y * plane + rowStart + column];
          if (x === 0 && y === 0) continue;
          if (!flows) room.fill(0, start, start + TILE_NUMBERS);
          flows = true;
          const magnitude = Math.sqrt(x * x + y * y);
          room[at] = x / magnitude;
          room[at + TILE_CELLS] = y / magnitude;
          room[at + 2 * TILE_CELLS] = magnitude;
          total += Math.fround(magnitude);
        }
      }
      if (flows) tiles.push(tile);
    }
  }
  return { tiles: new Uint32Array(tiles), values: room.slice(0, tiles.length * TILE_NUMBERS), total };
}

interface FlowsToTile {
  /** Those of each scanpath. */
  saccades: Saccades[];
  lattice: Lattice;
  options: FlowOptions;
  every: number;
}

/** A part bundles one scanpath by itself, and makes its map. */
export const tiledFlowTask: Task<FlowsToTile, TiledFlow> = {
  name: 'tiled-flow',
  start({ saccades, lattice, options, every }) {
    const kernel = gaussian(lattice.radius);
    const room = new Float32Array(tilesAlong(lattice.columns, every) * tilesAlong(lattice.rows, every) * TILE_NUMBERS);
    return (part) => {
      const { curves } = flowOf(saccades[part], lattice, options);
      const field = fieldOf(lattice, 2);
      field.addCurves(curves);
      field.blur(kernel);
      const flow = cutIntoTiles(field, every, room);
      field.close();
      return flow;
    };
  },
};
