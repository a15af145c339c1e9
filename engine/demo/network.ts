// An invented transit network. Three routes lead from Millbrook to Lighthouse, each with one change.
import type { Point } from '@/engine/aoi/shape';

export const MAP_SIZE = { width: 1600, height: 1000 };
export const KEY_BOX = { x: 1290, y: 740, width: 270, height: 224 };

export type LabelSide = 'n' | 's' | 'e' | 'w' | 'ne' | 'nw' | 'se' | 'sw';

/** A station with the side of its label, or without a name a bend in the line. */
export type LinePoint = [x: number, y: number, name?: string, side?: LabelSide];

const millbrook: LinePoint = [240, 500, 'Millbrook', 'ne'];
const lighthouse: LinePoint = [1360, 500, 'Lighthouse', 'e'];
const northGate: LinePoint = [800, 200, 'North Gate', 'sw'];
const central: LinePoint = [800, 500, 'Central', 'e'];
const harbour: LinePoint = [840, 820, 'Harbour', 'nw'];

// prettier-ignore
export const LINES: { name: string; color: string; stops: LinePoint[] }[] = [
  { name: 'Hill line', color: '#d9534a', stops: [[240, 780, 'Old Quarry', 'w'], [240, 650, 'Tannery', 'w'], millbrook, [240, 370, 'Orchard', 'e'], [240, 300], [340, 200], [460, 200, 'Observatory', 'n'], [620, 200, 'Beacon Hill', 's'], northGate, [880, 200], [980, 100, 'Pinewood', 'e']] },
  { name: 'Garden line', color: '#8a63b8', stops: [[690, 90, 'Airfield', 'w'], northGate, [890, 290, 'Museum', 'ne'], [940, 340], [1080, 340, 'Botanic Garden', 'n'], [1200, 340], [1270, 410, 'Cliff Walk', 'ne'], lighthouse, [1460, 600, 'Sandbar', 'e']] },
  { name: 'City line', color: '#2f7fc1', stops: [[90, 500, 'Westfield', 's'], millbrook, [420, 500, 'Foundry', 's'], [545, 500, 'Library', 'n'], [670, 500, 'Market', 'n'], central, [900, 600, 'Arsenal', 'ne'], [980, 680, 'Ropewalk', 'e']] },
  { name: 'Park line', color: '#3d9a5f', stops: [[620, 680, 'Brewery', 'se'], [710, 590, 'Theatre', 'se'], central, [860, 440], [960, 440, 'Guildhall', 'n'], [1080, 440, 'Stadium', 'n'], [1120, 440], [1180, 500], [1230, 500, 'Salt Pans', 's'], lighthouse] },
  { name: 'River line', color: '#e69a2e', stops: [[120, 380, 'Heath', 'n'], millbrook, [360, 620, 'Weir', 'ne'], [460, 720, 'Boatyard', 'sw'], [560, 820], [660, 820, 'Fish Market', 's'], harbour, [920, 820], [1000, 900, 'Ferry', 'e']] },
  { name: 'Coast line', color: '#2aa5a8', stops: [[750, 910, 'Dry Dock', 'w'], harbour, [890, 770], [1010, 770, 'Customs House', 's'], [1090, 770], [1170, 690, 'Dunes', 'se'], [1260, 600, 'Bathhouse', 'se'], lighthouse, [1460, 400, 'Gull Point', 'n']] },
];

export interface Route {
  change: string;
  /** The stations from origin to destination. */
  stations: { name: string; at: Point }[];
}

function route(first: number, change: LinePoint, second: number): Route {
  const leg = (line: number, from: LinePoint, to: LinePoint): LinePoint[] => {
    const { stops } = LINES[line];
    return stops.slice(stops.indexOf(from), stops.indexOf(to));
  };
  const stops = [...leg(first, millbrook, change), ...leg(second, change, lighthouse), lighthouse];
  return { change: change[2] ?? '', stations: stops.flatMap(([x, y, name]) => (name ? [{ name, at: [x, y] }] : [])) };
}

export const ROUTES: Route[] = [route(0, northGate, 1), route(2, central, 3), route(4, harbour, 5)];

export const reversed = ({ change, stations }: Route): Route => ({ change, stations: stations.toReversed() });
