// The surface where a volume has one value, by surface nets: a vertex in each cube of cells that it passes through.
import type { Volume } from '@/engine/gaze/volume';
import { clamp } from '@/engine/numbers';

export interface Surface {
  /** In stimulus pixels and milliseconds. */
  positions: Float32Array;
  /** The way in which the values fall, per pixel and per millisecond. */
  normals: Float32Array;
  indices: Uint32Array;
}

/** The volume has zeros all around it, so every surface is closed, and is flat where it meets the cube's sides. */
export function surfaceOf({ columns, rows, layers, cellSize, layerMs, values }: Volume, level: number): Surface {
  const counts = [columns, rows, layers];
  const units = [cellSize, cellSize, layerMs];
  // Two cells of padding give each corner of a cube its neighbours.
  const strides = [1, columns + 4, (columns + 4) * (rows + 4)];
  const padded = new Float32Array(strides[2] * (layers + 4));
  for (let layer = 0; layer < layers; layer++)
    for (let row = 0; row < rows; row++) {
      const from = (layer * rows + row) * columns;
      padded.set(values.subarray(from, from + columns), (layer + 2) * strides[2] + (row + 2) * strides[1] + 2);
    }
  const corners = Array.from({ length: 8 }, (_, k) => (k & 1) + ((k >> 1) & 1) * strides[1] + (k >> 2) * strides[2]);
  const vertexOf = new Uint32Array(padded.length);
  const [positions, normals, indices]: number[][] = [[], [], []];

  /** It stands at the mean of the places where the level crosses the cube's edges. */
  function addVertex(at: number, cell: readonly number[]): void {
    const offset = [0, 0, 0];
    const fall = [0, 0, 0];
    let crossings = 0;
    for (let corner = 0; corner < 8; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const a = at + corners[corner];
        const b = a + strides[axis];
        if ((corner >> axis) & 1 || padded[a] >= level === padded[b] >= level) continue;
        const t = (level - padded[a]) / (padded[b] - padded[a]);
        crossings++;
        strides.forEach((stride, k) => {
          offset[k] += k === axis ? t : (corner >> k) & 1;
          fall[k] +=
            (1 - t) * (padded[a - stride] - padded[a + stride]) + t * (padded[b - stride] - padded[b + stride]);
        });
      }
    }
    vertexOf[at] = positions.length / 3;
    positions.push(...cell.map((i, k) => clamp(i - 1.5 + offset[k] / crossings, 0, counts[k]) * units[k]));
    normals.push(...fall.map((value, k) => value / units[k]));
  }

  for (let layer = 1; layer < layers + 2; layer++) {
    for (let row = 1; row < rows + 2; row++) {
      for (let column = 1; column < columns + 2; column++) {
        const at = layer * strides[2] + row * strides[1] + column;
        let inside = 0;
        for (let k = 0; k < 8; k++) if (padded[at + corners[k]] >= level) inside++;
        if (inside === 0 || inside === 8) continue;
        addVertex(at, [column, row, layer]);
        // The four cubes around an edge that is crossed make a face. The other three have come before.
        for (let axis = 0; axis < 3; axis++) {
          if (padded[at] >= level === padded[at + strides[axis]] >= level) continue;
          const u = strides[(axis + 1) % 3];
          const v = strides[(axis + 2) % 3];
          const face = [at, at - u, at - u - v, at - v].map((cube) => vertexOf[cube]);
          if (padded[at] < level) face.reverse();
          indices.push(face[0], face[1], face[2], face[0], face[2], face[3]);
        }
      }
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  };
}
