import { COORDINATE_NAMES, mayBeFractions } from '@/engine/formats/coordinates';
import { eyeOf, type Eye } from '@/engine/formats/draft';
import { chooseEye, keepOneEye, LONGEST_BLINK_MS, otherEye } from '@/engine/formats/eyes';
import type { ReaderInput } from '@/engine/formats/format';
import type { RowFate } from '@/engine/formats/ledger';
import type { Samples, Scales } from '@/engine/formats/sample-buffer';
import { stepsOf } from '@/engine/formats/table/contents';
import { Extras } from '@/engine/formats/table/extras';
import { TIME_UNITS_MS, type Header } from '@/engine/formats/table/header';
import { RestartColumns } from '@/engine/formats/table/restarts';
import { assignRoles, findRoles, type RoleColumns } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import {
  areFractions,
  likelyUnit,
  parseSize,
  screenForFractions,
  timeScale,
  TYPICAL_SAMPLE_STEP_MS,
  typicalStep,
} from '@/engine/formats/units';
import { median } from '@/engine/numbers';
import { warnOfGuesses, type SampleNaming } from './plain-columns';
import { FIXATION_NAMES, SAMPLE_NAMES } from './plain-names';
import { durationRemedies } from './plain-refusals';
import { SCENE_CAMERA } from './pupil-core';
import { LabelRuns, Messages, pupilColumns } from './sample-columns';
import { gazeReader, lossTest } from './sample-gaze';
import { MovementRuns } from './sample-movements';
import { sourceOf, type Zone } from './sample-sources';
import { SampleViewings } from './sample-viewings';
import { asVariables, nameByVariables } from './trial-variables';

export function isSampleTable(header: Header, { names, eyes }: SampleNaming, { options }: ReaderInput): boolean {
  const { start, x, y } = findRoles(header, names, options.columns);
  return (
    !!(start ?? options.sampleRate) &&
    !!((x && y) ?? (options.columns?.x === '' ? undefined : (eyes.left ?? eyes.right)))
  );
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

/** A scene camera sees about 90 degrees, and at this distance a centimetre is a degree. */
const SCENE_GEOMETRY = { screenCm: { width: 90, height: 60 }, distanceCm: 57.3 };

function scalesOf(all: Samples[], header: Header, { start }: RoleColumns, input: ReaderInput): Scales {
  const { options, log, collector } = input;
  const step = typicalStep(all.map(({ time }) => time));
  const time = start ? timeScale(start, step, TYPICAL_SAMPLE_STEP_MS, input) : 1;
  const asMs = !options.timeUnit && !start?.timeUnit && step < 1000 ? step : step * time;
  if (
    asMs > SLOWEST_STEP_MS &&
    !options.detect &&
    !options.sampleRate &&
    !(collector.withoutGaze && options.columns?.aoi)
  ) {
    throw log.missed(
      'its rows are too far apart in time to be gaze samples, and there is no column for duration.',
      [
        ...durationRemedies(header, input),
        ...(start?.timeUnit ? [] : [{ label: 'Read the times as microseconds', options: { timeUnit: 'us' as const } }]),
      ],
      'Choose it (--column duration=NAME). If they are slow samples after all, choose a detection method (--detect).',
    );
  }
  const fills =
    mayBeFractions(options.coordinates ?? collector.coordinates ?? undefined) &&
    areFractions(
      all.flatMap(({ x }) => x),
      all.flatMap(({ y }) => y),
    );
  collector.fillsScreen = fills || !!collector.geometry.screen;
  if (!fills) return { time, width: 1, height: 1 };
  return { time, ...(collector.geometry.screen = screenForFractions(collector.geometry.screen, input)) };
}

/** A blink's length in the unit of the time column, as far as the first rows show it. */
function blinkLength(header: Header, { start }: RoleColumns, { options }: ReaderInput): number {
  if (!start) return LONGEST_BLINK_MS;
  const step = median(stepsOf(header, start).filter((each) => each > 0));
  return (
    LONGEST_BLINK_MS / TIME_UNITS_MS[start.timeUnit ?? options.timeUnit ?? likelyUnit(step, TYPICAL_SAMPLE_STEP_MS)]
  );
}

/** One row for each gaze sample, with one position, one for each eye, or none. */
export async function readSampleTable(header: Header, naming: SampleNaming, given: ReaderInput): Promise<void> {
  const input = asVariables(header, given);
  const { log, collector, options, head } = input;
  const source = sourceOf(header, head);
  log.report.format = source?.name ?? 'Sample table';
  const withoutGaze = !isSampleTable(header, naming, input);
  const hasOnePosition = findRoles(header, naming.names, options.columns).x && (!options.eye || options.columns?.x);
  const eyes =
    withoutGaze || hasOnePosition ? [] : (['left', 'right'] satisfies Eye[]).filter((eye) => naming.eyes[eye]);
  const eye = eyes.length > 0 ? chooseEye(eyes, input) : undefined;
  // A duration column is offered, since choosing one makes this a table of fixations.
  const names = { ...(withoutGaze ? GAZELESS_NAMES : naming.names), ...(eye && naming.eyes[eye]), duration: '' };
  const columns = assignRoles(header, options.sampleRate ? { ...names, start: '' } : names, input);
  if (!withoutGaze) warnOfGuesses(naming, columns, input);
  if (!columns.start) log.settle('sampleRate', String(options.sampleRate));
  const eyeColumn = header.find('eye');
  const technical = new RegExp(`valid|pupil|pos|gaze|track.?loss|${source?.technical?.source ?? '^$'}`, 'i');
  const extras = new Extras(header, columns, technical);
  const restarts = new RestartColumns(header, columns, technical);
  const trackLoss = withoutGaze ? header.find('track loss', 'lost') : undefined;
  const [leftPupil, rightPupil] = pupilColumns(header);
  const pupil = leftPupil ?? rightPupil;
  if (pupil) collector.pupilUnit = pupil.key.endsWith('mm') ? 'mm' : '';
  const messages = new Messages(header);
  const labelRuns = new LabelRuns();
  const movements = collector.detecting
    ? undefined
    : MovementRuns.of(header, source?.movement, eye ? [eye, otherEye(eye)] : ['binocular']);
  const eventOf = source?.otherRows?.(header);
  const zoneOf = source?.zones?.(header);
  const zones: (Zone & { trial: string })[] = [];
  const shown = source?.stimulusOf?.(input.file.name) ?? '';
  const isLost = lossTest(header, undefined);
  const gazeOf = gazeReader(
    header,
    columns,
    { chosen: eye, names: naming.eyes, patience: blinkLength(header, columns, input) },
    input,
  );
  const viewings = new SampleViewings(input, !!columns.trial);
  const firstTimes: number[] = [];
  let rows = 0;

  collector.detecting = !withoutGaze && !movements;
  collector.withoutGaze = withoutGaze;
  collector.coordinates = source?.sceneCamera ? null : (source?.coordinates ?? 'top-left');
  if (source?.coordinates && !options.coordinates)
    log.warn(
      `Positions were read as ${source.name} usually writes them: ${COORDINATE_NAMES[source.coordinates]}. If yours differ, say so (--coordinates).`,
    );
  collector.geometry.screen =
    source?.sceneCamera ?? parseSize(head.property('display resolution', 'recording resolution', 'screen resolution'));
  collector.geometry.screenCm = parseSize(head.property('display size in cm'));
  collector.geometry.distanceCm = parseFloat(head.property('distance between participant and display')) || undefined;
  if (source?.sceneCamera) Object.assign(collector.geometry, SCENE_GEOMETRY);
  collector.scalesFor = (all) => scalesOf(all, header, columns, input);

  const read = (row: Row): RowFate => {
    const { line } = row;
    const zone = zoneOf?.(row);
    if (zone?.isScreen) collector.geometry.screen ??= { width: zone.width, height: zone.height };
    else if (zone) zones.push({ ...zone, trial: row.id(columns.trial) });
    if (zone) return 'descriptions';
    const other = eventOf?.(row);
    if (other === '') return log.pass('that are no samples of a trial');
    const time = columns.start ? row.time(columns.start) : (rows++ * 1000) / (options.sampleRate ?? NaN);
    if (Number.isNaN(time)) return log.skip('without a time', line);
    const participant = row.text(columns.participant);
    if (columns.participant && !participant) return log.skip('without a participant', line);
    const left = row.numberOrNaN(leftPupil);
    const right = row.numberOrNaN(rightPupil);
    const isBare = !!columns.x && row.cell(columns.x.index) === '' && !(left > 0 || right > 0);
    const text = isBare ? messages.textOf(row) : '';
    if (text && viewings.steers(text)) return viewings.takeMessage({ text, time, line });
    const rowEye = eyeColumn && eyeOf(row.text(eyeColumn));
    const draft = viewings.of(participant, row.text(columns.stimulus) || shown, row.id(columns.trial), time, rowEye);
    if (other !== undefined) return viewings.takeMessage({ text: other, time, line });
    if (messages.note(draft, row, time) && isBare) return 'events';
    if (firstTimes.length < 2000 && (firstTimes.length < 2 || draft === collector.drafts[0])) firstTimes.push(time);
    extras.note(draft, row);
    restarts.note(row, time);
    if (withoutGaze) {
      const lost = isLost(row, NaN, NaN) || row.flag(trackLoss) || (!columns.aoi && !(left > 0 || right > 0));
      collector.sampleWithoutGaze(draft, time, lost, left, right);
      if (columns.aoi) labelRuns.add(draft, time, lost ? null : row.text(columns.aoi), line);
      return 'samples';
    }
    const gaze = gazeOf(row, draft, time);
    collector.sample(draft, time, gaze.x, gaze.y, left, right);
    return movements?.add(draft, row, time, gaze) ?? 'samples';
  };
  await eachRow(header, input, read, { columns, takeMessage: (message) => viewings.takeMessage(message) });
  viewings.finish();
  messages.finish();
  extras.finish();
  collector.restarts.columns = restarts.names;
  collector.finishDetection();
  const step = typicalStep([firstTimes]);
  if (!collector.detecting) {
    const scales = collector.scalesFor([{ time: firstTimes, x: [], y: [] }]);
    collector.scalesFor = () => scales;
    labelRuns.finish(step, scales.time, input);
    movements?.finish(step, scales.time, input);
  }
  if (withoutGaze)
    log.warn(
      columns.aoi
        ? 'The samples have AOI labels and no positions, so each run of samples in one AOI stands for a fixation.'
        : 'The samples have pupil sizes and no positions, so there are trials but no fixations.',
    );
  if (source?.sceneCamera) {
    log.warn(source.name.startsWith('Tobii') ? `${SCENE_CAMERA} Tobii Pro Lab does that.` : SCENE_CAMERA);
    for (const { fixations } of collector.drafts) for (const fixation of fixations) fixation.x = fixation.y = NaN;
  }
  const ms = collector.scales.time;
  const keepsZero =
    withoutGaze &&
    (options.timeZero === 'file' || [...viewings.onsets.values()].every((time) => Math.abs(time * ms) <= NEAR_ZERO_MS));
  for (const [draft, time] of viewings.onsets) {
    draft.zero = keepsZero ? 0 : time * ms;
    if (withoutGaze) draft.end = ((draft.sampleRuns.at(-2) ?? time) + (step || 0)) * ms;
    for (const incident of draft.incidents) incident.start *= ms;
    // Their y runs upwards, and is turned here. They are moved onto the screen together with the gaze.
    const own = options.coordinates ? [] : zones.filter(({ trial }) => trial === draft.trial);
    if (own.length > 0)
      draft.areas = own.map(({ name, x, y, width, height }) => ({
        name,
        region: { shape: { type: 'rect', x, y: -y - height, width, height } },
      }));
    if (draft.samples === 0)
      log.ledger.takeBack('events', 'of messages about a trial without samples', draft.incidents.length);
  }
  nameByVariables(viewings.variables, header, given);
  collector.drafts = keepOneEye(
    collector.drafts.filter(({ samples }) => samples > 0),
    input,
  );
}
