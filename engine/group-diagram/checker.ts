// Verifies a Group Diagram from its own account of itself. It imports nothing, so it shares no mistake with the algorithm.

type Place = readonly [x: number, y: number, ms: number];
type Line = readonly Place[];
type Span = readonly [number, number] | null;

export interface CheckedStretch {
  participant: string;
  from: number;
  to: number;
}

export interface Claim {
  delta: number;
  /** Null where time does not count. */
  windowMs: number | null;
  representatives: readonly (CheckedStretch & { members: readonly CheckedStretch[] })[];
  paths: Readonly<Record<string, readonly { representative: number; from: number; to: number }[]>>;
}

/** A scanpath's fixations, each under its index. */
export type Fixations = readonly { index: number; x: number; y: number; ms: number }[];

/** These two margins allow for rounding in the last digits. */
const SLACK = 1e-9;
const SLACK_MS = 1e-3;

/** The shares of the way from a to b at which one is near enough to p. */
function nearPart(p: Place, a: Place, b: Place, delta: number, windowMs: number | null): Span {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [ux, uy] = length > 0 ? [(b[0] - a[0]) / length, (b[1] - a[1]) / length] : [1, 0];
  const along = (p[0] - a[0]) * ux + (p[1] - a[1]) * uy;
  const aside = (p[0] - a[0]) * uy - (p[1] - a[1]) * ux;
  const ranges = [[along, Math.sqrt(delta * delta - aside * aside), length]];
  if (windowMs !== null) ranges.push([p[2] - a[2], windowMs + SLACK_MS, b[2] - a[2]]);
  let [low, high] = [0, 1];
  for (const [middle, half, whole] of ranges) {
    if (!(half >= 0) || (whole === 0 && Math.abs(middle) > half)) return null;
    if (whole !== 0) [low, high] = [Math.max(low, (middle - half) / whole), Math.min(high, (middle + half) / whole)];
  }
  return low <= high ? [low, high] : null;
}

/** Whether the continuous Fréchet distance is at most delta, by the whole table of reachable cell walls. */
export function withinFrechet(first: Line, second: Line, delta: number, windowMs: number | null = null): boolean {
  const [p, q] = [first, second].map((line) => (line.length > 1 ? line : [line[0], line[0]]));
  const near = (point: Place, a: Place, b: Place): Span => nearPart(point, a, b, delta * (1 + SLACK), windowMs);
  if (!near(p[0], q[0], q[0]) || !near(p[p.length - 1], q[q.length - 1], q[q.length - 1])) return false;
  const onward = (free: Span, crosswise: Span, opposite: Span): Span =>
    !free || crosswise ? free : opposite && opposite[0] <= free[1] ? [Math.max(opposite[0], free[0]), free[1]] : null;
  const floors: Span[] = q.slice(1).map((_, j) => (j === 0 ? [0, 0] : null));
  let wall: Span = null;
  for (let i = 0; i + 1 < p.length; i++) {
    wall = null;
    for (let j = 0; j + 1 < q.length; j++) {
      const floor = floors[j];
      if (!floor && !wall) continue;
      floors[j] = onward(near(p[i + 1], q[j], q[j + 1]), wall, floor);
      wall = onward(near(q[j + 1], p[i], p[i + 1]), floor, wall);
    }
  }
  return wall !== null || floors[floors.length - 1] !== null;
}

/** The faults of a diagram of these scanpaths, in sentences. None means that its guarantee holds. */
export function faultsOf(
  { delta, windowMs, representatives, paths }: Claim,
  scanpaths: ReadonlyMap<string, Fixations>,
): string[] {
  const faults: string[] = [];
  const lineOf = ({ participant, from, to }: CheckedStretch): Line => {
    const all = scanpaths.get(participant) ?? [];
    const at = (position: number): Place => {
      const [a, b] = [all.findLast(({ index }) => index <= position), all.find(({ index }) => index >= position)];
      if (!a || !b || from > to) return [NaN, NaN, NaN];
      const t = a === b ? 0 : (position - a.index) / (b.index - a.index);
      return [a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.ms + t * (b.ms - a.ms)];
    };
    return [
      at(from),
      ...all.filter(({ index }) => index > from && index < to).map(({ x, y, ms }): Place => [x, y, ms]),
      at(to),
    ];
  };
  representatives.forEach((representative, r) => {
    const line = lineOf(representative);
    for (const member of representative.members)
      if (!withinFrechet(line, lineOf(member), delta, windowMs))
        faults.push(
          `${member.participant} from ${member.from} to ${member.to} is further than δ from representative ${r + 1}.`,
        );
  });
  const members = representatives.flatMap((representative) => representative.members).sort((a, b) => a.from - b.from);
  for (const [participant, fixations] of scanpaths) {
    if (fixations.length === 0) continue;
    const whole = { participant, from: fixations[0].index, to: fixations[fixations.length - 1].index };
    const own = members.filter((member) => member.participant === participant);
    const reach = own.reduce((end, { from, to }) => (from <= end ? Math.max(end, to) : end), whole.from);
    if (own.length === 0 || reach < whole.to) faults.push(`${participant} is not covered from ${reach} on.`);
    // One leg after the other, which joins them by their links.
    const way = (Object.hasOwn(paths, participant) ? paths[participant] : []).flatMap(
      ({ representative, from, to }) => {
        const followed = representatives.at(representative);
        if (followed && from >= followed.from && to <= followed.to)
          return lineOf({ participant: followed.participant, from, to });
        faults.push(`The path of ${participant} leaves the diagram.`);
        return [];
      },
    );
    if (way.length === 0 || !withinFrechet(way, lineOf(whole), delta))
      faults.push(`The path of ${participant} is further than δ from its scanpath.`);
  }
  return faults;
}
