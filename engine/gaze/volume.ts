// The density of gaze in space and time.
import { density, type Grid, type WeightedPoint } from '@/engine/density/density';
import { clamp } from '@/engine/numbers';
import { endMs as endOf, type Scanpath, type Size } from '@/engine/recording/scanpath';

/** A grid for each layer of time. A value is the share of the scanpaths that look near that place at that time. */
export interface Volume extends Grid {
  layers: number;
  layerMs: number;
}

export interface VolumeRequest {
  size: Size;
  endMs: number;
  /** The kernel's σ, as a share both of the stimulus's longer side and of the time. */
  smoothing: number;
  /** Nothing is smoothed across these. */
  cuts: readonly number[];
  /** Stretches each scanpath to `endMs`. */
  normalised: boolean;
}

const CELLS_ALONG = 64;
export const LAYERS = 80;

/** Each fixation counts in a layer for the part of the layer that it lasts. */
function pointsByLayer(paths: readonly Scanpath[], { endMs, normalised }: VolumeRequest): WeightedPoint[][] {
  const layers = Array.from({ length: LAYERS }, (): WeightedPoint[] => []);
  for (const path of paths) {
    const layersPerMs = LAYERS / (normalised ? endOf(path) || 1 : endMs);
    for (let i = 0; i < path.x.length; i++) {
      const from = path.startMs[i] * layersPerMs;
      // A GPS fix has no duration, and holds until the next.
      const to =
        (path.durationMs[i] > 0 ? path.startMs[i] + path.durationMs[i] : (path.startMs.at(i + 1) ?? 0)) * layersPerMs;
      for (let layer = Math.max(0, Math.floor(from)); layer < Math.min(LAYERS, to); layer++) {
        const part = Math.min(to, layer + 1) - Math.max(from, layer);
        if (part > 0) layers[layer].push({ x: path.x[i], y: path.y[i], weight: part / paths.length });
      }
    }
  }
  return layers;
}

export function volumeOf(paths: readonly Scanpath[], request: VolumeRequest): Volume {
  const { size, endMs, smoothing, cuts } = request;
  const sigma = smoothing * Math.max(size.width, size.height);
  const grids = pointsByLayer(paths, request).map((points) => density(points, size, sigma, CELLS_ALONG));
  const layerMs = endMs / LAYERS;
  const shots = grids.map((_, layer) => cuts.filter((ms) => ms <= (layer + 0.5) * layerMs).length);
  const cells = grids[0].values.length;
  const values = new Float32Array(cells * LAYERS);
  const sigmaLayers = smoothing * LAYERS;
  for (let layer = 0; layer < LAYERS; layer++) {
    // A weighted mean over the layers of the same shot, so that a shot's ends are as dense as its middle.
    const near = [...grids.keys()].filter((k) => shots[k] === shots[layer] && Math.abs(k - layer) <= 3 * sigmaLayers);
    const weights = near.map((k) => Math.exp(-0.5 * ((k - layer) / sigmaLayers) ** 2));
    const total = weights.reduce((a, b) => a + b);
    near.forEach((k, n) => {
      const source = grids[k].values;
      const weight = weights[n] / total;
      for (let cell = 0; cell < cells; cell++) values[layer * cells + cell] += weight * source[cell];
    });
  }
  return { ...grids[0], values, layers: LAYERS, layerMs };
}

const BINS = 2048;

/** For each of `shares`, the level above which the densest cells hold that share of all gaze in the volumes. */
export function levelsHolding(volumes: readonly Pick<Volume, 'values'>[], shares: readonly number[]): number[] {
  const peak = Math.max(0, ...volumes.map(({ values }) => values.reduce((a, b) => Math.max(a, b), 0)));
  if (peak === 0) return shares.map(() => 1);
  const masses = new Float64Array(BINS + 1);
  for (const { values } of volumes) for (const value of values) masses[Math.floor((BINS * value) / peak)] += value;
  const total = masses.reduce((a, b) => a + b);
  return shares.map((share) => {
    let bin = BINS;
    for (let held = masses[bin]; bin > 1 && held < share * total; held += masses[bin]) bin--;
    return (peak * bin) / BINS;
  });
}

/** The value of the cell that holds a point, and 0 outside the volume. */
export function valueAt(
  { columns, rows, layers, cellSize, layerMs, values }: Volume,
  x: number,
  y: number,
  ms: number,
): number {
  const column = Math.floor(x / cellSize);
  const row = Math.floor(y / cellSize);
  const layer = Math.floor(ms / layerMs);
  const isInside =
    column === clamp(column, 0, columns - 1) &&
    row === clamp(row, 0, rows - 1) &&
    layer === clamp(layer, 0, layers - 1);
  return isInside ? values[(layer * rows + row) * columns + column] : 0;
}
