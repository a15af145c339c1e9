import { eyeOf, type Draft, type Eye } from '@/engine/formats/draft';
import { chooseEye, keepOneEye } from '@/engine/formats/eyes';
import type { ReaderInput } from '@/engine/formats/format';
import { Extras } from '@/engine/formats/table/extras';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, findRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import {
  areFractions,
  screenForFractions,
  timeScale,
  TYPICAL_SAMPLE_STEP_MS,
  typicalStep,
} from '@/engine/formats/units';
import { eyePosition, FIXATION_NAMES, forEye, SAMPLE_NAMES } from './plain-names';
import { LabelRuns, Messages, pupilColumns } from './sample-columns';

const EYES = ['left', 'right'] as const;

const eyesIn = (header: Header): Eye[] =>
  EYES.filter((eye) => Object.values(findRoles(header, eyePosition(eye))).every(Boolean));

export function isSampleTable(header: Header, { options }: ReaderInput): boolean {
  const { start, x, y } = findRoles(header, SAMPLE_NAMES, options.columns);
  return !!start && (!!(x && y) || eyesIn(header).length > 0);
}

const GAZELESS_NAMES = { ...SAMPLE_NAMES, participant: `${SAMPLE_NAMES.participant}, id`, aoi: FIXATION_NAMES.aoi };

/** Samples can also have only AOI labels, or only pupil sizes. */
export function isGazelessSampleTable(header: Header, { options }: ReaderInput): boolean {
  const { start, x, y, aoi } = findRoles(header, GAZELESS_NAMES, options.columns);
  return !!start && !x && !y && (!!aoi || pupilColumns(header).some(Boolean));
}

/** Times that start this close to zero in every trial are taken to count from its onset. */
const NEAR_ZERO_MS = 5000;

/** Slower than any tracker: rows this far apart are fixations whose duration column was not found. */
const SLOWEST_STEP_MS = 120;

/** One row for each gaze sample, with one position, one for each eye, or none. */
export async function readSampleTable(header: Header, input: ReaderInput): Promise<void> {
  const { log, collector, options } = input;
  log.report.format = 'Sample table';
  const eyes =
    findRoles(header, SAMPLE_NAMES, options.columns).x && (!options.eye || options.columns?.x) ? [] : eyesIn(header);
  const eye = eyes.length > 0 ? chooseEye(eyes, input) : undefined;
  // A duration column is offered, since choosing one makes this a table of fixations.
  const withoutGaze = !isSampleTable(header, input);
  const columns = assignRoles(
    header,
    { ...(withoutGaze ? GAZELESS_NAMES : SAMPLE_NAMES), ...(eye && eyePosition(eye)), duration: '' },
    input,
  );
  const find = (names: string): ReturnType<Header['find']> =>
    header.find(...(eye ? forEye(names, eye) : names.replaceAll(' @', '').replaceAll('@ ', '')).split(', '));
  const validity = find('@ validity, validity @');
  const valid = find('@ valid, valid @');
  const eyeColumn = header.find('eye');
  const extras = new Extras(header, columns, /valid|pupil|pos|gaze|track.?loss/i);
  const trackLoss = withoutGaze ? header.find('track loss', 'lost') : undefined;
  const [leftPupil, rightPupil] = pupilColumns(header);
  const pupil = leftPupil ?? rightPupil;
  if (pupil) collector.pupilUnit = pupil.key.endsWith('mm') ? 'mm' : '';
  const messages = new Messages(header);
  const labelRuns = new LabelRuns();
  const firstTimes: number[] = [];

  collector.detecting = !withoutGaze;
  collector.withoutGaze = withoutGaze;
  collector.scalesFor = (all) => {
    const step = typicalStep(all.map(({ time }) => time));
    const time = columns.start ? timeScale(columns.start, step, TYPICAL_SAMPLE_STEP_MS, input) : 1;
    const asMs = !options.timeUnit && !columns.start?.timeUnit && step < 1000 ? step : step * time;
    if (asMs > SLOWEST_STEP_MS && !options.detect) {
      throw log.unusable(
        'its rows are too far apart in time to be gaze samples, and there is no column for duration. Choose it (--column duration=NAME), or set the time unit if they are samples (--time-unit).',
      );
    }
    collector.fillsScreen = areFractions(
      all.flatMap(({ x }) => x),
      all.flatMap(({ y }) => y),
    );
    return {
      time,
      ...(collector.fillsScreen
        ? (collector.geometry.screen = screenForFractions(undefined, input))
        : { width: 1, height: 1 }),
    };
  };

  // A viewing ends when its participant turns to another stimulus or trial, or their clock falls far back.
  const latest = new Map<string, { draft: Draft; trial: string; time: number }>();
  const onsets = new Map<Draft, number>();
  const viewings = new Map<string, number>();
  const viewingOf = (
    participant: string,
    stimulus: string,
    trial: string,
    time: number,
    rowEye: Eye | undefined,
  ): Draft => {
    const who = rowEye ? `${participant}\n${rowEye}` : participant;
    const last = latest.get(who);
    if (
      last?.draft.stimulus === stimulus &&
      last.trial === trial &&
      time >= last.time - (last.time - (onsets.get(last.draft) ?? 0)) / 2
    ) {
      last.time = time;
      return last.draft;
    }
    const key = [who, stimulus, trial].join('\n');
    const viewing = (viewings.get(key) ?? 0) + 1;
    viewings.set(key, viewing);
    if (viewing > 1)
      log.warn(
        'Some trials come more than once, or their time starts again; each time is a scanpath of its own. Samples must be in order of time.',
      );
    const draft = collector.begin(
      participant,
      stimulus,
      !trial ? String(viewing) : viewing > 1 ? `${trial} (${viewing})` : trial,
      rowEye,
    );
    latest.set(who, { draft, trial, time });
    return draft;
  };

  await eachRow(header, input, (row) => {
    const time = row.time(columns.start);
    if (Number.isNaN(time)) return log.skip('without a time', row.line);
    const participant = row.text(columns.participant);
    const stimulus = row.text(columns.stimulus);
    const rowEye = eyeColumn && eyeOf(row.text(eyeColumn));
    if (columns.participant && !participant) return log.skip('without a participant', row.line);
    const draft = viewingOf(participant, stimulus, row.id(columns.trial), time, rowEye);
    if (!onsets.has(draft)) onsets.set(draft, time);
    const isMessage = messages.note(draft, row, time);
    const [x, y] = [row.number(columns.x), row.number(columns.y)];
    const [left, right] = [row.numberOrNaN(leftPupil), row.numberOrNaN(rightPupil)];
    if (isMessage && columns.x && row.cell(columns.x.index) === '' && !(left > 0 || right > 0)) return;
    // Tobii's validity codes run from 0, which is good, to 4.
    const lost =
      (x === y && (x === 0 || x === -1)) ||
      (valid && !row.flag(valid)) ||
      (validity && /^([2-4]|invalid|false)$/i.test(row.text(validity)));
    if (withoutGaze) {
      const isLost = lost || row.flag(trackLoss) || (!columns.aoi && !(left > 0 || right > 0));
      collector.sampleWithoutGaze(draft, time, isLost, left, right);
      if (columns.aoi) labelRuns.add(draft, time, isLost ? null : row.text(columns.aoi), row.line);
    } else collector.sample(draft, time, lost ? NaN : x, y, left, right);
    if (firstTimes.length < 2000 && draft === collector.drafts[0]) firstTimes.push(time);
    extras.note(draft, row);
  });
  extras.finish();
  collector.finishDetection();
  const step = typicalStep([firstTimes]);
  if (withoutGaze) {
    const scales = collector.scalesFor([{ time: firstTimes, x: [], y: [] }]);
    collector.scalesFor = () => scales;
    labelRuns.finish(step, scales.time, input);
    log.warn(
      columns.aoi
        ? 'The samples have AOI labels and no positions, so each run of samples in one AOI stands for a fixation.'
        : 'The samples have pupil sizes and no positions, so there are trials but no fixations.',
    );
  }
  const ms = collector.scales.time;
  const keepsZero =
    withoutGaze &&
    (options.timeZero === 'file' || [...onsets.values()].every((time) => Math.abs(time * ms) <= NEAR_ZERO_MS));
  for (const [draft, time] of onsets) {
    draft.zero = keepsZero ? 0 : time * ms;
    if (withoutGaze) draft.end = ((draft.sampleRuns.at(-2) ?? time) + (step || 0)) * ms;
    for (const incident of draft.incidents) incident.start *= ms;
  }
  collector.drafts = keepOneEye(
    collector.drafts.filter(({ samples }) => samples > 0),
    input,
  );
}
