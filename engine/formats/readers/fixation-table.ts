// Any delimited table with one row for each fixation, its columns recognised by name.
import { Drafts, toScanpaths, type Draft } from '@/engine/formats/draft';
import type { LineReader, ReadContext, TextFormat } from '@/engine/formats/format';
import { candidateHeaders, type Header } from '@/engine/formats/table/header';
import { assignRoles, findRoles, listColumns, type RoleColumns, type RoleNames } from '@/engine/formats/table/roles';
import { readRows } from '@/engine/formats/table/rows';
import { areFractions, screenSize, timeScale, typicalStep } from '@/engine/formats/units';
import { splitViewings } from '@/engine/formats/viewings';
import { median } from '@/engine/numbers';
import { quote } from '@/engine/words';

const TYPICAL_FIXATION_MS = 250;

const names = (list: string): string[] => list.split(', ');
const position = (axis: string): string[] =>
  names(
    'mapped fixation point #, fixation point #, fixation position #, fixation #, fix #, #, # position, position #, pos #, # pos, # coordinate, # coord, location #, start #, mean #, avg #, gaze #, gaze point #'.replaceAll(
      '#',
      axis,
    ),
  );

export const PLAIN_NAMES: RoleNames = {
  participant: names(
    'participant, participant name, participant id, subject, subject id, subject name, subject nr, subj, user, user id, observer, respondent, pid, sub',
  ),
  stimulus: names(
    'stimulus, stimuli, stimulus name, stimuli name, stimulus id, image, image name, media, media name, picture, stim, scene',
  ),
  trial: names('trial, trial id, trial index, trial number, trial nr, trial no'),
  start: names(
    'start, start time, onset, onset time, fixation start, fixation onset, fix start, start timestamp, timestamp, time, begin, t',
  ),
  duration: names('duration, fixation duration, fix duration, fix dur, dur, event duration, gaze event duration'),
  end: names('end, end time, offset, fixation end, fix end, end timestamp, stop'),
  x: position('x'),
  y: position('y'),
  aoi: names('aoi, aoi name, aoi label, area of interest, interest area, roi'),
};

function missingColumn({ start, duration, end, x, y, aoi }: RoleColumns): string | null {
  if (!duration && !(start && end)) return 'duration';
  if (!x && (y || !aoi)) return 'x';
  return x && !y ? 'y' : null;
}

function convertUnits(drafts: readonly Draft[], columns: RoleColumns, context: ReadContext): void {
  const fixations = drafts.flatMap((draft) => draft.fixations);
  const typical = median(fixations.map(({ duration }) => duration));
  const timed = columns.duration ?? columns.start;
  const durationScale = timed ? timeScale(timed, typical, TYPICAL_FIXATION_MS, context) : 1;
  const startScale =
    columns.start && columns.duration
      ? timeScale(columns.start, typicalStep(drafts), typical * durationScale, context)
      : durationScale;
  const fractions = areFractions(
    fixations.map(({ x }) => x),
    fixations.map(({ y }) => y),
  );
  const { width, height } = fractions ? screenSize(context) : { width: 1, height: 1 };
  for (const fixation of fixations) {
    fixation.start *= startScale;
    fixation.duration *= durationScale;
    fixation.x *= width;
    fixation.y *= height;
  }
}

function readTable(header: Header, context: ReadContext): LineReader {
  const { log } = context;
  log.format = 'Fixation table';
  const columns = assignRoles(header, PLAIN_NAMES, context);
  const missing = missingColumn(columns);
  if (missing) {
    throw log.fault(
      `there is no column for ${missing} among ${listColumns(header)}. Choose it (--column ${missing}=NAME).`,
      header.line,
    );
  }
  const drafts = new Drafts();
  return readRows(header, context, {
    row(row) {
      const { line } = row;
      const start = row.number(columns.start);
      const duration = columns.duration ? row.number(columns.duration) : row.number(columns.end) - start;
      let [x, y] = [row.number(columns.x), row.number(columns.y)];
      const [participant, stimulus] = [row.text(columns.participant), row.text(columns.stimulus)];
      if (Number.isNaN(duration)) return log.skip('without a duration', line);
      if (duration < 0) {
        throw log.fault(
          `column ${quote(log.columns.duration ?? log.columns.end ?? '')} gives a negative duration.`,
          line,
        );
      }
      if (columns.start && Number.isNaN(start)) return log.skip('without a start time', line);
      if (columns.participant && !participant) return log.skip('without a participant', line);
      if (columns.x && Number.isNaN(x + y)) {
        log.tally('Kept {rows} without a position, for the times alone', line);
        x = y = NaN;
      }
      drafts
        .of(participant, columns.stimulus && !stimulus ? '(no stimulus)' : stimulus, row.text(columns.trial) || '1')
        .fixations.push({ start, duration, x, y, label: row.text(columns.aoi), line });
    },
    finish() {
      const all = drafts.all();
      convertUnits(all, columns, context);
      return toScanpaths(columns.trial ? all : splitViewings(all, log), context);
    },
  });
}

export const fixationTable: TextFormat = (head, context) => {
  // The line that names the most roles is the header, even if one is missing: the message can then say which.
  let best: { header: Header; score: number } | undefined;
  for (const header of candidateHeaders(head)) {
    const columns = findRoles(header, PLAIN_NAMES, context.options.columns);
    if (!missingColumn(columns)) return readTable(header, context);
    const score = Object.values(columns).filter(Boolean).length;
    if (header.delimiter === ' ' && score < 3) continue;
    if (!best || score > best.score) best = { header, score };
  }
  return best ? readTable(best.header, context) : null;
};
