// A quad for each mark, with the mark's values repeated at its four corners. Instances would take less memory, but where
// WebGL runs in software each instance costs about as much as a draw call.
import { BufferAttribute } from 'three';

const CORNERS = [-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0];
const TRIANGLES = [0, 1, 2, 2, 1, 3];

export function quadIndices(count: number): BufferAttribute {
  const indices = new Uint32Array(6 * count);
  for (let quad = 0; quad < count; quad++) for (let k = 0; k < 6; k++) indices[6 * quad + k] = 4 * quad + TRIANGLES[k];
  return new BufferAttribute(indices, 1);
}

export function cornersOf(count: number): BufferAttribute {
  const corners = new Float32Array(CORNERS.length * count);
  for (let i = 0; i < corners.length; i++) corners[i] = CORNERS[i % CORNERS.length];
  return new BufferAttribute(corners, 3);
}

/** `values` has `size` numbers for each mark. */
export function forEachCorner(values: Float32Array, size: number): BufferAttribute {
  const repeated = new Float32Array(4 * values.length);
  for (let first = 0, at = 0; first < values.length; first += size)
    for (let corner = 0; corner < 4; corner++) for (let k = 0; k < size; k++) repeated[at++] = values[first + k];
  return new BufferAttribute(repeated, size);
}
