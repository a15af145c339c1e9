import type { Input } from '@/engine/formats/format';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, type RoleColumns } from '@/engine/formats/table/roles';
import { areFractions, screenForFractions, timeScale, typicalStep } from '@/engine/formats/units';
import { splitViewings } from '@/engine/formats/viewings';
import { median } from '@/engine/numbers';
import { readFixationRows } from './fixation-rows';
import { FIXATION_NAMES } from './plain-names';

const TYPICAL_FIXATION_MS = 250;

function convertUnits(columns: RoleColumns, input: Input): void {
  const { collector } = input;
  const fixations = collector.drafts.flatMap((draft) => draft.fixations);
  const typical = median(fixations.map(({ duration }) => duration));
  const timed = columns.duration ?? columns.start;
  const durationScale = timed ? timeScale(timed, typical, TYPICAL_FIXATION_MS, input) : 1;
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
}

/** One row for each fixation. Without positions, its AOI labels make it a sequence of AOIs. */
export async function readFixationTable(header: Header, input: Input): Promise<void> {
  const { log, collector } = input;
  const columns = assignRoles(header, FIXATION_NAMES, input);
  log.report.format = columns.x ? 'Fixation table' : 'AOI sequence';
  const kind = header.find('event type', 'eye movement type', 'event', 'category', 'type');
  await readFixationRows(header, input, {
    columns,
    eye: header.find('eye', 'eye used'),
    kind: kind && { column: kind, isFixation: (text) => !/^(e?sacc(ade)?s?|e?blinks?|(smooth )?pursuit)$/i.test(text) },
    noAoi: /^(-|\.|NA)$/,
  });
  convertUnits(columns, input);
  if (!columns.trial) collector.drafts = splitViewings(collector.drafts, log);
  if (!columns.x && collector.drafts.length > 0)
    log.warn('The file has AOI labels and no positions, so only the views of AOIs can show it.');
}
