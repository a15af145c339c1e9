// What Tobii's exports share: a row is a sample, and a fixation's duration and position repeat on all of its rows.
import type { Draft, DraftFixation, Incident } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import { Extras } from '@/engine/formats/table/extras';
import { TIME_UNITS_MS, type HeaderColumn, type Header } from '@/engine/formats/table/header';
import type { RoleColumns } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import { timeScale, TYPICAL_SAMPLE_STEP_MS, typicalStep } from '@/engine/formats/units';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import type { Point } from '@/engine/aoi/shape';
import { median } from '@/engine/numbers';
import { ProLabFixations, SaccadeRuns, scaleTimes } from './tobii-incidents';
import type { RowFate } from '@/engine/formats/ledger';

export interface TobiiExport {
  columns: RoleColumns;
  /** The participant, if the file names them above the table. */
  participant?: string;
  recording?: HeaderColumn;
  stimulusOf(row: Row): string;
  /** Null for a gaze sample. Of other rows, those that start a stimulus give its name, which may be empty. */
  markerOf(row: Row): { starts?: string; ends?: boolean } | null;
  /** Empty for a row without an event. */
  eventOf(row: Row): string;
  isSaccade(row: Row): boolean;
  /** The left and the right pupil's diameter. */
  pupils: (HeaderColumn | undefined)[];
  /** Reads what holds for a whole trial from one of its rows. It is called until it returns true. */
  describe?(draft: Draft, row: Row): boolean;
  /** Whether its fixations are also kept as Pro Lab counts them. */
  isProLab?: boolean;
  /** What tells the row's fixation from the recording's others; empty for a row outside any fixation. */
  fixationOf(row: Row): string;
  /** False for a list with one row for each fixation. */
  sampled: boolean;
  /** NaN for a sample that was lost. Undefined for a file without gaze points. */
  gazeOf?(row: Row): Point;
  positionOf(row: Row): Point;
  /** False where positions are in a moving camera's picture. */
  placed: boolean;
  /** Whether gaze points can stand in for a missing fixation point. */
  averages: boolean;
  /** Columns that say 1 while gaze is in their AOI. */
  hits: { column: HeaderColumn; nameOn(stimulus: string): string; isOn?(stimulus: string): boolean }[];
  labelOf?(row: Row): string;
}

const TECHNICAL =
  /^(aoi|gaze|fixation|saccade|pupil|validity|eye|event|sensor|mouse|cam|distance|mapped|export|media|original|presented|viewport|client|average|gyro|accelerometer|data\d|web|number|microsecond|absolute|datetime|local|stimuliid)|resolution|timestamp|version|date|start time|duration|latency|calibration|validation/i;

export async function readTobiiRows(header: Header, input: ReaderInput, source: TobiiExport): Promise<void> {
  const { collector, log } = input;
  const { columns, hits, gazeOf, placed, sampled } = source;
  const extras = new Extras(header, columns, TECHNICAL);
  const viewings = new Map<string, number>();
  /** The recording's fixations so far, each with the times of its first and last row. */
  const seen = new Map<string, { fixation: DraftFixation; lastTime: number }>();
  let latest: ReturnType<typeof seen.get>;
  let lastTime = -Infinity;
  const durationScale = TIME_UNITS_MS[columns.duration?.timeUnit ?? 'ms'];
  const firstTimes: number[] = [];
  let draft: Draft | undefined;
  let recording = '';
  let trial = '';
  let announced: { time: number; name: string } | undefined;
  let shown = '';
  let lastId = '';
  /** A fixation that has no position of its own takes the mean of its samples. */
  let averaged: { fixation: DraftFixation; samples: number } | undefined;

  /** Events of a trial whose first sample is still to come. */
  let early: Incident[] = [];
  let ownHits: { column: HeaderColumn; name: string }[] = [];
  let isDescribed = false;
  const saccades = new SaccadeRuns();
  const proLab = source.isProLab && !collector.detecting ? new ProLabFixations() : undefined;
  const [leftPupil, rightPupil] = collector.store ? source.pupils : [];
  if (leftPupil ?? rightPupil) collector.pupilUnit = 'mm';

  const scale = (): number =>
    sampled && columns.start ? timeScale(columns.start, typicalStep([firstTimes]), TYPICAL_SAMPLE_STEP_MS, input) : 1;
  collector.scalesFor = () => ({ time: scale(), width: 1, height: 1 });

  function begin(participant: string, stimulus: string, row: Row, time: number): Draft {
    const key = `${participant}\n${stimulus}`;
    viewings.set(key, (viewings.get(key) ?? 0) + 1);
    const begun = collector.begin(participant, stimulus, row.id(columns.trial) || String(viewings.get(key)));
    begun.zero = announced?.time ?? (sampled ? time : undefined);
    begun.incidents = early;
    extras.noteStandIn(begun, row);
    const own = hits.filter((hit) => hit.isOn?.(stimulus));
    ownHits = (own.length > 0 ? own : hits).map(({ column, nameOn }) => ({ column, name: nameOn(stimulus) }));
    if (own.length > 0) begun.areas = aoisFromLabels(ownHits.map(({ name }) => name));
    early = [];
    announced = undefined;
    isDescribed = false;
    return begun;
  }

  function labelOf(row: Row, stimulus: string): string {
    const hit = hits.filter(({ column }) => row.flag(column));
    if (hit.length > 1) log.tally('Gave {rows} in several AOIs at once to the first of them', row.line);
    return hit.at(0)?.nameOn(stimulus) ?? source.labelOf?.(row) ?? '';
  }

  const read = (row: Row): RowFate => {
    const time = row.time(columns.start);
    const marker = source.markerOf(row);
    const event = source.eventOf(row);
    if (marker) {
      if (marker.starts !== undefined && !Number.isNaN(time)) announced = { time, name: marker.starts };
      if (marker.ends && draft?.proLab) draft.proLab.end ??= time;
      if (!event) return log.pass('of the mouse and other sensors');
      const isOfNext =
        announced ||
        (row.text(source.recording) || recording) !== recording ||
        (row.text(columns.participant) || draft?.participant) !== draft?.participant;
      (draft && !isOfNext ? draft.incidents : early).push(eventAt(time, event, row.line));
      return 'events';
    }
    if (Number.isNaN(time)) return log.skip('without a timestamp', row.line);
    if (firstTimes.length < 2000) firstTimes.push(time);
    const participant = row.text(columns.participant) || (source.participant ?? '');
    const ownRecording = row.text(source.recording);
    const id = source.fixationOf(row);
    let isNewRecording = participant !== draft?.participant || ownRecording !== recording;
    const fellBack = time < lastTime;
    let fixation: DraftFixation | undefined;
    if (id !== '' && (id !== lastId || isNewRecording || fellBack)) {
      const [x, y] = placed ? source.positionOf(row) : [NaN, NaN];
      fixation = {
        start: time,
        duration: row.number(columns.duration) * durationScale,
        x,
        y,
        label: '',
        line: row.line,
      };
      // An index that comes again is the same fixation after an interruption, or in a time of interest that overlaps
      // another. Otherwise the numbering has started over, in a recording that no column names.
      const earlier = isNewRecording ? undefined : seen.get(id);
      const isAlike =
        earlier?.fixation.duration === fixation.duration &&
        (earlier === latest || !(Math.abs(earlier.fixation.x - x) > 0));
      if (
        isAlike &&
        ((earlier === latest && !fellBack) || (time >= earlier.fixation.start && time <= earlier.lastTime))
      ) {
        if (earlier !== latest || fellBack) log.tally('Merged {rows} into a fixation that was read before', row.line);
        fixation = undefined;
      } else if (earlier) {
        isNewRecording = true;
        log.warn(
          'Fixations are numbered from the start again, so the file was taken to hold several recordings. Export the participant and recording names to tell them apart.',
        );
      }
    }
    if (isNewRecording) seen.clear();
    if (announced || isNewRecording) shown = announced?.name ?? '';
    const stimulus = source.stimulusOf(row) || (columns.stimulus ? '' : shown);
    const isNewTrial =
      stimulus !== draft?.stimulus || (announced && time >= announced.time) || row.id(columns.trial) !== trial;
    // Rows just before a restarted index, from a clock that fell back, already belong to the new recording.
    if (
      !draft ||
      isNewTrial ||
      fellBack ||
      (isNewRecording &&
        (draft.fixations.length > 0 || participant !== draft.participant || ownRecording !== recording))
    )
      draft = begin(participant, stimulus, row, time);
    recording = ownRecording;
    trial = row.id(columns.trial);
    lastTime = time;
    const gaze = gazeOf?.(row);
    if (gaze) collector.sample(draft, time, gaze[0], gaze[1], row.numberOrNaN(leftPupil), row.numberOrNaN(rightPupil));
    if (sampled) draft.end = time;
    if (event) draft.incidents.push(eventAt(time, event, row.line));
    if (collector.store && !collector.detecting)
      saccades.next(draft, time, id === '' && source.isSaccade(row), row.line);
    isDescribed ||= source.describe?.(draft, row) ?? true;
    const counted = proLab?.next(draft, time, id, isNewRecording, () => (placed ? source.positionOf(row) : [NaN, NaN]));
    if (counted)
      for (const { column, name } of ownHits)
        if (row.flag(column) && !counted.hits.includes(name)) counted.hits = counted.hits.concat(name);

    if (id !== lastId) averaged = undefined;
    let fate: RowFate | undefined =
      gaze && (id === '' || collector.detecting) ? 'samples' : id === '' ? undefined : 'merged';
    if (fixation) {
      fixation.label = labelOf(row, stimulus);
      if (placed && gaze && source.averages && Number.isNaN(fixation.x + fixation.y)) {
        averaged = { fixation, samples: 0 };
        log.tally('Placed {rows} without a fixation point at the mean of the gaze points', row.line);
      }
      if (fate !== 'samples') fate = collector.fixation(draft, fixation, placed && !averaged);
      extras.note(draft, row);
      seen.set(id, (latest = { fixation, lastTime }));
    } else if (latest && id !== '' && time > latest.lastTime) latest.lastTime = time;
    lastId = id;
    if (averaged && gaze && !Number.isNaN(gaze[0] + gaze[1])) {
      const { fixation } = averaged;
      const n = ++averaged.samples;
      [fixation.x, fixation.y] =
        n === 1 ? gaze : [fixation.x + (gaze[0] - fixation.x) / n, fixation.y + (gaze[1] - fixation.y) / n];
    }
    return fate ?? (event || source.isSaccade(row) ? 'events' : log.pass('outside any fixation, without a gaze point'));
  };
  await eachRow(header, input, read, {
    columns,
    takeMessage({ time, text, line }, row) {
      if (Number.isNaN(time)) return log.skip('of text without a time', line);
      // A row of the export itself is short if an editor has trimmed its empty cells.
      if (row.length > 3) return undefined;
      (draft?.incidents ?? early).push(eventAt(time, text, line));
      return 'events';
    },
  });
  extras.finish();

  const ms = scale();
  collector.scalesFor = () => ({ time: ms, width: 1, height: 1 });
  scaleTimes(collector.drafts, ms);
  if (!collector.detecting)
    for (const each of collector.drafts) for (const fixation of each.fixations) fixation.start *= ms;
  const durations = collector.detecting
    ? []
    : collector.drafts.flatMap(({ fixations }) => fixations.map(({ duration }) => duration));
  if (sampled && median(durations) < 1.5 * typicalStep([firstTimes]) * ms) {
    log.warn(
      'Each fixation is a single sample, so this was exported with the Raw gaze filter. Detect fixations from the samples instead (--detect adaptive), or export with the I-VT filter.',
    );
  }
}
