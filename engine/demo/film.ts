// The demo's video: three shots in which things move. `npm run demo-video` draws film.webm from this.
import { randomLcg, randomNormal } from 'd3-random';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';
import type { Point } from '@/engine/aoi/shape';
import type { SimulatedFixation } from './simulate';

export const FILM = { name: 'Travel film', width: 960, height: 540, frameRate: 25, shotMs: 4000, durationMs: 12_000 };

interface Actor {
  name: string;
  shot: number;
  size: Point;
  /** Its centre, a share `t` of the way through its shot. */
  at(t: number): Point;
  /** SVG around its centre. */
  drawing: string;
}

const windows = (n: number, left: number, top: number, step: number): string =>
  Array.from(
    { length: n },
    (_, i) => `<rect x="${left + i * step}" y="${top}" width="${step - 10}" height="24" rx="4" fill="#eaf4fb"/>`,
  ).join('');
const wheels = (y: number, r: number, ...xs: number[]): string =>
  xs.map((x) => `<circle cx="${x}" cy="${y}" r="${r}" fill="#232936"/>`).join('');

// prettier-ignore
const ACTORS: Actor[] = [
  { name: 'Tram', shot: 0, size: [260, 120], at: (t) => [170 + 600 * t, 352], drawing: `<path d="M0-38 22-58h-44" fill="none" stroke="#232936" stroke-width="3"/><rect x="-115" y="-38" width="230" height="76" rx="16" fill="#d9534a"/>${windows(5, -98, -22, 41)}${wheels(42, 10, -75, -45, 45, 75)}` },
  { name: 'Cyclist', shot: 0, size: [110, 110], at: (t) => [850 - 640 * t, 470], drawing: `<g fill="none" stroke="#232936" stroke-width="4"><circle cx="-26" cy="24" r="18"/><circle cx="26" cy="24" r="18"/><path d="M-26 24-14-4h26l14 28M0 22 12-4"/></g><path d="M10-6-4-26" stroke="#2f7fc1" stroke-width="14" stroke-linecap="round"/><circle cx="-10" cy="-39" r="9" fill="#e0a878"/>` },
  { name: 'Ferry', shot: 1, size: [280, 130], at: (t) => [760 - 480 * t, 350 + 5 * Math.sin(14 * t)], drawing: `<rect x="20" y="-56" width="26" height="30" fill="#e69a2e"/><rect x="-80" y="-30" width="170" height="44" rx="8" fill="#fff"/>${windows(4, -66, -20, 38)}<path d="M-128 12h250l-20 42H-96z" fill="#27415f"/>` },
  { name: 'Gull', shot: 1, size: [120, 90], at: (t) => [140 + 660 * t, 140 + 50 * Math.sin(6 * t)], drawing: '<path d="M-44-6q24-24 44 8 20-32 44-8" fill="none" stroke="#232936" stroke-width="7" stroke-linecap="round"/>' },
  { name: 'Balloon', shot: 2, size: [130, 170], at: (t) => [230 + 170 * t, 380 - 260 * t], drawing: '<path d="M-30 24-12 58h24l18-34" fill="none" stroke="#232936" stroke-width="2"/><circle cy="-20" r="54" fill="#8a63b8"/><ellipse cy="-20" rx="22" ry="54" fill="#f4d35e"/><rect x="-14" y="56" width="28" height="20" rx="3" fill="#8b5a2b"/>' },
  { name: 'Kite', shot: 2, size: [120, 140], at: (t) => [700 + 110 * Math.sin(5 * t), 170 + 60 * Math.cos(7 * t)], drawing: '<path d="M0 36q-18 12 0 18t-6 14" fill="none" stroke="#232936" stroke-width="2"/><path d="M0-56 40-14 0 38-40-14z" fill="#d9534a"/><path d="M0-56v94M-40-14h80" stroke="#fff" stroke-width="3"/>' },
];

const houses = [70, 130, 95, 160, 110, 145, 85, 125]
  .map(
    (tall, i) =>
      `<rect x="${i * 122 - 6}" y="${330 - tall - 60}" width="112" height="${tall + 130}" fill="${['#d8c8b4', '#c4cbd6', '#e2d5bd'][i % 3]}"/>${windows(3, i * 122 + 6, 290 - tall, 32)}`,
  )
  .join('');

const BACKDROPS = [
  `<rect width="960" height="540" fill="#f6ead8"/>${houses}<rect y="400" width="960" height="140" fill="#b9bdc7"/><path d="M0 404h960M0 294h960" stroke="#565d70" stroke-width="3"/>`,
  '<rect width="960" height="540" fill="#cfe6f7"/><circle cx="820" cy="90" r="44" fill="#fdf3c4"/><path d="M0 310q140-90 300 0z" fill="#9db8a4"/><rect y="305" width="960" height="235" fill="#4f97c6"/><path d="M80 450h120M420 490h160M720 440h110" stroke="#8cc0e2" stroke-width="5" stroke-linecap="round"/>',
  '<rect width="960" height="540" fill="#fbd9c4"/><path d="M0 430q240-130 520-20t440-50v180H0z" fill="#8fbf7f"/><path d="M0 490q400-90 960 0v50H0z" fill="#5fa066"/>',
];

function shotAt(ms: number): { shot: number; t: number } {
  const shot = Math.min(BACKDROPS.length - 1, Math.floor(ms / FILM.shotMs));
  return { shot, t: ms / FILM.shotMs - shot };
}

export function drawFrame(ms: number): string {
  const { shot, t } = shotAt(ms);
  const actors = ACTORS.filter((actor) => actor.shot === shot).map(
    ({ at, drawing }) => `<g transform="translate(${at(t).join()})">${drawing}</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${FILM.width}" height="${FILM.height}">${BACKDROPS[shot]}${actors.join('')}</svg>`;
}

export const filmAois = (): PlacedAoi[] =>
  ACTORS.map(({ name, shot, size: [width, height], at }) => ({
    name,
    stimulus: FILM.name,
    region: {
      keyframes: Array.from({ length: 11 }, (_, i) => {
        const [x, y] = at(i / 10).map(Math.round);
        return {
          time: (shot + i / 10) * FILM.shotMs - Number(i === 10),
          shape: { type: 'rect', x: x - width / 2, y: y - height / 2, width, height },
        };
      }),
    },
  }));

/** Simulated viewing: to the centre after each cut, then from one moving thing to the other, with glances away. */
export function watchFilm(seed: number): SimulatedFixation[] {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  const liking = 0.35 + 0.5 * random();
  const fixations: SimulatedFixation[] = [];
  let lastShot = -1;
  let followed = 0;
  for (let startMs = 0; startMs < FILM.durationMs - 100;) {
    const durationMs = Math.min(FILM.durationMs - startMs, Math.round(260 * Math.exp(0.35 * normal())));
    const { shot, t } = shotAt(startMs + durationMs / 2);
    if (random() < 0.4) followed = Number(random() > liking);
    const away: Point | null =
      shot !== lastShot
        ? [FILM.width / 2, FILM.height / 2]
        : random() < 0.1
          ? [FILM.width * random(), FILM.height * random()]
          : null;
    const [x, y] = (away ?? ACTORS[2 * shot + followed].at(t)).map((value) =>
      Math.round(value + normal() * (away ? 40 : 18)),
    );
    fixations.push({ startMs, durationMs, x, y });
    startMs += durationMs + 30;
    lastShot = shot;
  }
  return fixations;
}
