import { randomLcg } from 'd3-random';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';
import type { Cut } from '@/engine/aoi/files/entry';
import type { Point, Shape } from '@/engine/aoi/shape';
import { csvLines, type Cell } from '@/engine/csv';
import { equalCuts } from '@/engine/shots/shots';
import { FILM, filmAois, watchFilm } from './film';
import { drawMap } from './map';
import { KEY_BOX, reversed, ROUTES, type Route } from './network';
import { Viewer } from './simulate';

export const DEMO_NAME = 'Demo: route finding';

export interface DemoStudy {
  /** The fixation table, then the maps: the same files that a lab would drop in. */
  files: { name: string; text: string }[];
  aois: PlacedAoi[];
  cuts: Cut[];
  /** The station at which each participant was made to change, or null for the outlier. */
  planted: Map<string, string | null>;
}

const TRIPS = [
  { stimulus: 'Outward trip', routes: ROUTES },
  { stimulus: 'Return trip', routes: ROUTES.map(reversed) },
];

function aoisFor(stimulus: string, routes: readonly Route[]): PlacedAoi[] {
  const circle = ([cx, cy]: Point): Shape => ({ type: 'ellipse', cx, cy, rx: 72, ry: 72 });
  const square = ([x, y]: Point): Shape => ({ type: 'rect', x: x - 70, y: y - 62, width: 140, height: 124 });
  const { stations } = routes[0];
  const shapes: [string, Shape][] = [
    ['Origin', circle(stations[0].at)],
    ...routes.flatMap((route) =>
      route.stations
        .filter(({ name }) => name === route.change)
        .map(({ name, at }): [string, Shape] => [name, square(at)]),
    ),
    ['Destination', circle(stations[stations.length - 1].at)],
    ['Key', { type: 'rect', ...KEY_BOX }],
  ];
  return shapes.map(([name, shape]) => ({ name, stimulus, region: { shape } }));
}

/** 24 simulated participants on two maps: three route strategies, of 8, 8 and 7 people, and one outlier. All watch a film too. */
export function simulateDemo(seed = 7): DemoStudy {
  const random = randomLcg(seed);
  const strategies = Array.from({ length: 24 }, (_, i) => ({ route: i === 23 ? null : i % 3, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ route }) => route);
  const rows: Cell[][] = [];
  const planted: DemoStudy['planted'] = new Map();
  strategies.forEach((route, i) => {
    const participant = `P${String(i + 1).padStart(2, '0')}`;
    const viewer = new Viewer(random);
    planted.set(participant, route === null ? null : ROUTES[route].change);
    for (const { stimulus, routes } of TRIPS) {
      const fixations = route === null ? viewer.wander(routes[0]) : viewer.follow(routes[route]);
      rows.push(
        ...fixations.map(({ startMs, durationMs, x, y }) => [participant, stimulus, startMs, durationMs, x, y]),
      );
    }
  });
  for (const participant of planted.keys())
    rows.push(
      ...watchFilm(random()).map(({ startMs, durationMs, x, y }) => [
        participant,
        FILM.name,
        startMs,
        durationMs,
        x,
        y,
      ]),
    );
  const columns = ['participant', 'stimulus', 'start_ms', 'duration_ms', 'x', 'y'];
  return {
    files: [
      { name: 'simulated-fixations.csv', text: [...csvLines({ columns, rows })].join('') },
      ...TRIPS.map(({ stimulus, routes }) => ({ name: `${stimulus}.svg`, text: drawMap(routes[0]) })),
    ],
    aois: [...TRIPS.flatMap(({ stimulus, routes }) => aoisFor(stimulus, routes)), ...filmAois()],
    cuts: equalCuts(FILM.durationMs, FILM.durationMs / FILM.shotMs).map((ms) => ({ stimulus: FILM.name, ms })),
    planted,
  };
}
