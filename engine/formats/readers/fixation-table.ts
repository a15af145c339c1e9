import type { ReaderInput } from '@/engine/formats/format';
import { TIME_UNITS_MS, type Header } from '@/engine/formats/table/header';
import { assignRoles, type RoleColumns } from '@/engine/formats/table/roles';
import { areFractions, likelyUnit, screenForFractions, timeScale, typicalStep } from '@/engine/formats/units';
import { splitViewings } from '@/engine/formats/viewings';
import { median } from '@/engine/numbers';
import { mayBeFractions } from '@/engine/formats/coordinates';
import { scaleDrafts } from '@/engine/formats/draft';
import { movementIn, stepsOf, valuesOf } from '@/engine/formats/table/contents';
import { readFixationRows } from './fixation-rows';
import { warnOfGuesses, type Naming } from './plain-columns';

const TYPICAL_FIXATION_MS = 250;
const FIXATION = /^e?fix(a|ations?)?$/i;
const OTHER_EVENT = /sacc?|blink|pso|purs|unclassified|not ?found/i;

function convertUnits(columns: RoleColumns, input: ReaderInput): void {
  const { collector } = input;
  const fixations = collector.drafts.flatMap((draft) => draft.fixations);
  const typical = median(fixations.map(({ duration }) => duration));
  const timed = columns.duration ?? columns.start;
  // The user's unit is the clock's. It is not the durations' too if that would make them absurd.
  const given = TIME_UNITS_MS[input.options.timeUnit ?? 'ms'] * typical;
  const context =
    columns.start && columns.duration && !(given > 5 && given < 30_000) ? { ...input, options: {} } : input;
  const durationScale = timed ? timeScale(timed, typical, TYPICAL_FIXATION_MS, context) : 1;
  const step = typicalStep(collector.drafts.map((draft) => draft.fixations.map(({ start }) => start)));
  const expected = typical * durationScale;
  // Rows a few ms apart are samples, and no fixations with pauses of seconds between them.
  const isTooSparse =
    step * durationScale < expected && step * TIME_UNITS_MS[likelyUnit(step, expected)] > 8 * expected;
  const startScale =
    columns.start && columns.duration
      ? timeScale(columns.start, step, isTooSparse ? step * durationScale : expected, input)
      : durationScale;
  collector.fillsScreen =
    mayBeFractions(input.options.coordinates) &&
    areFractions(
      fixations.map(({ x }) => x),
      fixations.map(({ y }) => y),
    );
  const { width, height } = collector.fillsScreen
    ? (collector.geometry.screen = screenForFractions(undefined, input))
    : { width: 1, height: 1 };
  scaleDrafts(collector.drafts, { time: startScale, duration: durationScale, width, height });
}

/** Whether positions repeat in rows that come several times in each duration, whatever the units of the two. */
function repeatsForSamples(header: Header, { start, duration, x, y }: RoleColumns): boolean {
  if (!start || !duration || !x || !y || header.rows.length < 15 || movementIn(header, x, y) !== 'repeats')
    return false;
  const [length, step] = [valuesOf(header, duration), stepsOf(header, start)].map((all) =>
    median(all.filter((value) => value > 0)),
  );
  const thousands = Math.log10(length / step) / 3;
  return Math.abs(thousands - Math.round(thousands)) > 0.15;
}

/** One row for each fixation. Without positions, its AOI labels make it a sequence of AOIs. */
export async function readFixationTable(header: Header, naming: Naming, input: ReaderInput): Promise<void> {
  const { log, collector } = input;
  const columns = assignRoles(header, naming.names, input);
  warnOfGuesses(naming, columns, input);
  log.report.format = columns.x ? 'Fixation table' : 'AOI sequence';
  // A column says what each row is if its first rows name both fixations and other events.
  const firstRows = header.rows;
  const kind = header.columns.find(
    (column) =>
      /event|type|label|category|class|movement|^name$/.test(column.key) &&
      !Object.values(columns).includes(column) &&
      firstRows.some((cells) => FIXATION.test(cells.at(column.index)?.trim() ?? '')) &&
      firstRows.some((cells) => OTHER_EVENT.test(cells.at(column.index)?.trim() ?? '')),
  );
  const angular = [columns.x, columns.y].find((column) => /\b(deg(rees?)?|mm|cm)\b|°|_deg$/i.test(column?.name ?? ''));
  if (angular && !input.options.coordinates)
    log.warn(
      `Column "${angular.name}" is not in pixels, and was taken as it stands, so it will not line up with an image.`,
    );
  await readFixationRows(header, input, {
    columns,
    eye: header.find('eye', 'eye used'),
    kind: kind && { column: kind, isFixation: (text) => FIXATION.test(text) },
    repeatsForSamples: repeatsForSamples(header, columns),
    numbersTrials: !columns.trial,
    noAoi: /^(-|\.|NA)$/,
  });
  convertUnits(columns, input);
  if (!columns.trial) collector.drafts = splitViewings(collector.drafts, input);
  if (!columns.x && collector.drafts.length > 0)
    log.warn('The file has AOI labels and no positions, so only the views of AOIs can show it.');
}
