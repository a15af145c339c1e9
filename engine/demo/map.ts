import { KEY_BOX, LINES, MAP_SIZE, type Route, type LinePoint } from './network';

const INK = '#232936';

function station([x, y, name, side = 'n']: LinePoint, isChange: boolean): string {
  const reach = (isChange ? 30 : 18) * (side.length === 2 ? 0.75 : 1) + (isChange && side === 'e' ? 10 : 0);
  const across = side.includes('e') ? 1 : side.includes('w') ? -1 : 0;
  const down = side.includes('s') ? 1 : side.includes('n') ? -1 : 0;
  return `<circle cx="${x}" cy="${y}" r="${isChange ? 15 : 8}" fill="#fff" stroke="${INK}" stroke-width="${isChange ? 5 : 3}"/>
<text x="${x + across * reach}" y="${y + down * (reach + 6) + 7}" text-anchor="${['end', 'middle', 'start'][across + 1]}" font-weight="${isChange ? 700 : 400}">${name}</text>`;
}

function key(): string {
  const { x, y, width, height } = KEY_BOX;
  const rows = LINES.map(({ name, color }, i) => {
    const top = y + 34 + i * 31;
    return `<path d="M${x + 28} ${top}h50" stroke="${color}" stroke-width="10" stroke-linecap="round"/><text x="${x + 100}" y="${top + 7}">${name}</text>`;
  });
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="14" fill="#fff" stroke="#c9ced6" stroke-width="2"/>${rows.join('')}`;
}

/** The map as SVG, with the ends of `trip` marked. */
export function drawMap(trip: Route): string {
  const stops = LINES.flatMap((line) => line.stops).filter((stop) => stop[2]);
  const [from, to] = [trip.stations[0], trip.stations[trip.stations.length - 1]];
  const { width, height } = MAP_SIZE;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="20" fill="${INK}">
<rect width="${width}" height="${height}" fill="#fbfaf6"/>
<path d="M1600 250v750H1060q70-130 190-220t170-110 120-120 60-300z" fill="#dcecf6"/>
<path d="M0 880h300l180 90h640" fill="none" stroke="#dcecf6" stroke-width="44" stroke-linejoin="round"/>
<g fill="#e5f0dc"><rect x="1030" y="170" width="230" height="120" rx="40"/><rect x="400" y="280" width="280" height="130" rx="44"/></g>
${LINES.map(({ color, stops }) => `<polyline points="${stops.map(([x, y]) => `${x},${y}`).join(' ')}" fill="none" stroke="${color}" stroke-width="11" stroke-linejoin="round" stroke-linecap="round"/>`).join('\n')}
<circle cx="${from.at[0]}" cy="${from.at[1]}" r="27" fill="#fff" stroke="#1e9e5a" stroke-width="8"/>
<circle cx="${to.at[0]}" cy="${to.at[1]}" r="27" fill="#fff" stroke="#d22f2f" stroke-width="8"/>
${[...new Set(stops)].map((stop) => station(stop, stops.indexOf(stop) !== stops.lastIndexOf(stop))).join('\n')}
<text x="48" y="72" font-size="30" font-weight="700">From ${from.name} to ${to.name}</text>
<text x="48" y="104" fill="#687082">An invented network, for a simulated study</text>
${key()}
</svg>
`;
}
