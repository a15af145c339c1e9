import { extentOf, type Frame, type Scanpath } from '@/engine/recording/scanpath';

// WGS 84.
const EQUATOR_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const RADIANS = Math.PI / 180;

/** The shorter way round, so that a track may cross the date line. */
const eastOf = (longitude: number, reference: number): number => ((((longitude - reference) % 360) + 540) % 360) - 180;

function geoFor(paths: readonly Scanpath[]): NonNullable<Frame['geo']> {
  const reference = paths[0].x[0];
  let north = -90;
  let south = 90;
  let west = 0;
  for (const { x, y } of paths) {
    for (let i = 0; i < x.length; i++)
      [north, south, west] = [Math.max(north, y[i]), Math.min(south, y[i]), Math.min(west, eastOf(x[i], reference))];
  }
  const middle = ((north + south) / 2) * RADIANS;
  const bulge = 1 - ECCENTRICITY_SQUARED * Math.sin(middle) ** 2;
  return {
    latitude: north,
    longitude: reference + west,
    metresPerLatitude: (RADIANS * EQUATOR_M * (1 - ECCENTRICITY_SQUARED)) / bulge ** 1.5,
    metresPerLongitude: (RADIANS * EQUATOR_M * Math.cos(middle)) / Math.sqrt(bulge),
  };
}

/**
 * Turns longitude and latitude into metres east and south of the tracks' north-west corner, on a plane that is true to
 * scale at their middle latitude. With the `geo` of earlier tracks, new ones land on the same plane.
 */
export function projectTracks(paths: readonly Scanpath[], geo = geoFor(paths)): Scanpath[] {
  const centimetres = (metres: number): number => Math.round(metres * 100) / 100 + 0;
  const projected = paths.map((path) => ({
    ...path,
    x: path.x.map((longitude) => centimetres(eastOf(longitude, geo.longitude) * geo.metresPerLongitude)),
    y: path.y.map((latitude) => centimetres((geo.latitude - latitude) * geo.metresPerLatitude)),
  }));
  const frame = { width: 1, height: 1, ...extentOf(projected), geo };
  return projected.map((path) => ({ ...path, frame }));
}
