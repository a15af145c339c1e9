import type { ReaderInput } from '@/engine/formats/format';
import { TIME_UNITS_MS, type Header } from '@/engine/formats/table/header';
import { assignRoles, type RoleColumns } from '@/engine/formats/table/roles';
import { areFractions, screenForFractions, timeScale, typicalStep } from '@/engine/formats/units';
import { splitViewings } from '@/engine/formats/viewings';
import { median } from '@/engine/numbers';
import { splitCells } from '@/engine/formats/text/cells';
import { readFixationRows } from './fixation-rows';
import { FIXATION_NAMES } from './plain-names';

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
  const startScale =
    columns.start && columns.duration ? timeScale(columns.start, step, typical * durationScale, input) : durationScale;
  collector.fillsScreen = areFractions(
    fixations.map(({ x }) => x),
    fixations.map(({ y }) => y),
  );
  const { width, height } = collector.fillsScreen
    ? (collector.geometry.screen = screenForFractions(undefined, input))
    : { width: 1, height: 1 };
  for (const fixation of fixations) {
    fixation.start *= startScale;
    fixation.duration *= durationScale;
    fixation.x *= width;
    fixation.y *= height;
  }
  for (const incident of collector.drafts.flatMap((draft) => draft.incidents)) {
    incident.start *= startScale;
    if (incident.kind !== 'event') incident.duration *= durationScale;
    if (incident.kind !== 'saccade') continue;
    for (const end of ['from', 'to'] as const) {
      incident[`${end}X`] = (incident[`${end}X`] ?? NaN) * width;
      incident[`${end}Y`] = (incident[`${end}Y`] ?? NaN) * height;
    }
  }
}

/** One row for each fixation. Without positions, its AOI labels make it a sequence of AOIs. */
export async function readFixationTable(header: Header, input: ReaderInput): Promise<void> {
  const { log, collector } = input;
  const columns = assignRoles(header, FIXATION_NAMES, input);
  log.report.format = columns.x ? 'Fixation table' : 'AOI sequence';
  // A column says what each row is if its first rows name both fixations and other events.
  const firstRows = input.head.lines.slice(header.line).map((line) => splitCells(line, header.delimiter) ?? []);
  const kind = header.columns.find(
    (column) =>
      /event|type|label|category|class|movement|^name$/.test(column.key) &&
      !Object.values(columns).includes(column) &&
      firstRows.some((cells) => FIXATION.test(cells.at(column.index)?.trim() ?? '')) &&
      firstRows.some((cells) => OTHER_EVENT.test(cells.at(column.index)?.trim() ?? '')),
  );
  const angular = [columns.x, columns.y].find((column) => /\b(deg(rees?)?|mm|cm)\b|°|_deg$/i.test(column?.name ?? ''));
  if (angular)
    log.warn(
      `Column "${angular.name}" is not in pixels, and was taken as it stands, so it will not line up with an image.`,
    );
  await readFixationRows(header, input, {
    columns,
    eye: header.find('eye', 'eye used'),
    kind: kind && { column: kind, isFixation: (text) => FIXATION.test(text) },
    noAoi: /^(-|\.|NA)$/,
  });
  convertUnits(columns, input);
  if (!columns.trial) collector.drafts = splitViewings(collector.drafts, log);
  if (!columns.x && collector.drafts.length > 0)
    log.warn('The file has AOI labels and no positions, so only the views of AOIs can show it.');
}
