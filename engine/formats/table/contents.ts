// What the first rows of a table say of its columns, where their names are not known.
import { isMediaName } from '@/engine/formats/file-names';
import type { Eye } from '@/engine/formats/draft';
import { numbersIn } from '@/engine/formats/text/cells';
import { DateParser } from '@/engine/formats/text/dates';
import { median } from '@/engine/numbers';
import { wordsOf, type Header, type HeaderColumn } from './header';
import type { RoleColumns } from './roles';

/** A column's first values, with NaN for what is no number. */
export function valuesOf({ rows }: Header, { index, part, holdsMoments }: HeaderColumn): number[] {
  const dates = new DateParser();
  return rows.map((cells) => {
    const cell = cells.at(index)?.trim() ?? '';
    if (part !== undefined) return numbersIn(cell)?.[part] ?? NaN;
    return holdsMoments ? Number(dates.parse(cell) ?? NaN) : cell === '' ? NaN : Number(cell.replace(',', '.'));
  });
}

const known = (values: readonly number[]): number[] => values.filter((value) => Number.isFinite(value));
const shareOf = <T>(all: readonly T[], test: (each: T) => boolean): number => all.filter(test).length / all.length;

export const varies = (header: Header, column: HeaderColumn): boolean =>
  new Set(known(valuesOf(header, column))).size > 1;

/** The changes from row to row, without those from one trial to the next. */
export function stepsOf(
  header: Header,
  column: HeaderColumn,
  { participant, stimulus, trial }: RoleColumns = {},
): number[] {
  const owners = header.rows.map((cells) =>
    [participant, stimulus, trial].map((each) => each && cells[each.index]).join(),
  );
  const values = valuesOf(header, column);
  return known(values.map((value, i) => (owners[i] === owners[i - 1] ? value - values[i - 1] : NaN)));
}

/** Whether it runs like a clock. A fast tracker, or a row for each eye, can repeat a time. */
export function advances(header: Header, column: HeaderColumn, roles?: RoleColumns): boolean {
  const steps = stepsOf(header, column, roles);
  return shareOf(steps, (step) => step > 0) > 0.3 && shareOf(steps, (step) => step < 0) < 0.15;
}

/** A script that stamps samples as it receives them gives steps that are far from even. */
function isBursty(header: Header, column: HeaderColumn): boolean {
  const steps = stepsOf(header, column);
  return shareOf(steps, (step) => Math.abs(step / median(steps) - 1) < 0.5) < 0.7;
}

/** The columns that could be a clock, the likeliest first. Counters of rows or frames are not among them. */
export const clocksIn = (header: Header, roles?: RoleColumns): HeaderColumn[] =>
  header.columns
    .filter(
      (column) =>
        (column.holdsMoments ||
          !!column.timeUnit ||
          /time|stamp|clock|elapsed|zeit|^(ts|ms|s|secs?|seconds)$/.test(column.key)) &&
        !/dur|end|delta/.test(column.key) &&
        advances(header, column, roles),
    )
    .sort((a, b) => Number(isBursty(header, a)) - Number(isBursty(header, b)));

/** The only column of names of image or video files. */
export function mediaColumnIn({ columns, rows }: Header): HeaderColumn | undefined {
  const found = columns.filter(
    ({ index }) => shareOf(rows, (cells) => isMediaName(cells.at(index)?.trim() ?? '')) > 0.5,
  );
  return found.length === 1 ? found[0] : undefined;
}

export interface PositionColumns {
  x: HeaderColumn;
  y: HeaderColumn;
  eye?: Eye;
}

const OF_GAZE = /gaze|regard|fix|look|eye|pred|^[lrb]?po[rg]/;
const ON_SCREEN = /screen|display|2d|px|pixel|norm|av(era)?g|mean|combined|binocular|filtered/;
const OF_OTHER_THINGS =
  /mouse|click|head|hmd|target|stim|cursor|gyro|acc|pupil|cam(era)?pos|vel|speed|size|face|hand|controller|player|rot|object|aoi|roi|sacc|offset|error|res|std|sd|rms|range|max|min|landmark|marker|trackbox|media|box|zscore/;
const IN_SPACE = /dir|origin|forward|vector|ray|3d|world|hit/;

/** The keys that differ from this one in one place, where it has `from` and they have `to`. */
const swapped = (key: string, from: string, to: string): string[] =>
  [...key.matchAll(new RegExp(from, 'g'))].map(
    ({ index }) => key.slice(0, index) + to + key.slice(index + from.length),
  );

const twinOf = (header: Header, { key }: HeaderColumn, from: string, to: string): HeaderColumn | undefined =>
  header.choices.find((other) => swapped(key, from, to).includes(other.key));

/** Whether the column is one of three that give a point or a direction in space. */
export function isInSpace(header: Header, x: HeaderColumn): boolean {
  const z = twinOf(header, x, 'x', 'z');
  return !!z && (varies(header, z) || (IN_SPACE.test(x.key) && !varies(header, x)));
}

function eyeOfColumn(header: Header, x: HeaderColumn): Eye | undefined {
  if (x.key.includes('left') || wordsOf(x.name).includes('l') || twinOf(header, x, 'l', 'r')) return 'left';
  return x.key.includes('right') || wordsOf(x.name).includes('r') || twinOf(header, x, 'r', 'l') ? 'right' : undefined;
}

/** Pairs of columns that differ in an x and a y, and could be gaze on a screen, the likeliest first. */
export function positionsIn(header: Header): PositionColumns[] {
  const score = ({ x, eye }: PositionColumns): number =>
    8 * Number(varies(header, x)) +
    4 * Number(OF_GAZE.test(x.key)) +
    2 * Number(ON_SCREEN.test(x.key)) +
    Number(!eye) -
    Number(x.key.includes('raw')) / 2;
  // A headset also records where the pupil is in its camera, and such things.
  const isHeadset = !!gazeInSpace(header);
  return header.choices
    .filter(({ key }) => !isHeadset || (OF_GAZE.test(key) && /screen|display|2d|px|pixel/.test(key)))
    .flatMap((x) => {
      const y = twinOf(header, x, 'x', 'y');
      const isOther =
        OF_OTHER_THINGS.test(x.key) && !/^(left|right)?(eye)?(gaze|fix)(?!.*(vel|err|rms|sd|std|range))/.test(x.key);
      return y &&
        !isOther &&
        !/dir|origin|usercoord/.test(x.key) &&
        !isInSpace(header, x) &&
        (OF_GAZE.test(x.key) || varies(header, x))
        ? [{ x, y, eye: eyeOfColumn(header, x) }]
        : [];
    })
    .sort((a, b) => score(b) - score(a));
}

/** A column that shows the table to hold gaze as directions or points in space. */
export const gazeInSpace = (header: Header): HeaderColumn | undefined =>
  header.choices.find(
    (column) =>
      /gaze|eye|look/.test(column.key) &&
      (isInSpace(header, column) || /yaw|azimuth|usercoord|(direction|forward|origin)$/.test(column.key)),
  );

/** What successive rows are: samples move a little from each to the next, and fixations jump or repeat exactly. */
export function movementIn(
  header: Header,
  x: HeaderColumn,
  y: HeaderColumn,
): 'creeps' | 'jumps' | 'repeats' | undefined {
  const [xs, ys] = [x, y].map((column) => valuesOf(header, column));
  const distances = known(xs.map((_, i) => Math.hypot(xs[i] - xs[i - 1], ys[i] - ys[i - 1])));
  if (distances.length < 2) return undefined;
  if (shareOf(distances, (distance) => distance === 0) > 0.7) return 'repeats';
  const reach = Math.hypot(...[xs, ys].map((own) => Math.max(...known(own).map(Math.abs))));
  return distances.length >= 15 && median(distances) < reach / 60 ? 'creeps' : 'jumps';
}

/** Whether most rows have the value of the row before. */
export const isSteady = (header: Header, column: HeaderColumn): boolean =>
  shareOf(stepsOf(header, column), (step) => step === 0) > 0.7;
