// The text that SMI's IDF Converter and Event Detector write. Times are in microseconds.
import { eyeOf, type Draft, type DraftFixation, type Eye, type Incident } from '@/engine/formats/draft';
import { chooseEye, keepOneEye, LONGEST_BLINK_MS, OTHER_EYE, otherEye } from '@/engine/formats/eyes';
import { tableFormat, type Format, type ReaderInput } from '@/engine/formats/format';
import { eventAt, shareOut } from '@/engine/formats/incidents';
import { Header } from '@/engine/formats/table/header';
import { assignRoles, requireRoles, type RoleColumns, type RoleNames } from '@/engine/formats/table/roles';
import { detached, Row } from '@/engine/formats/table/row';
import { eachRow } from '@/engine/formats/table/rows';
import { parseSize } from '@/engine/formats/units';
import { groupBy } from '@/engine/recording/scanpath';
import { baseName, cleanName } from '@/engine/words';
import { incidentReader } from './incident-rows';
import type { RowFate } from '@/engine/formats/ledger';
import { withAddedColumns } from './plain-names';
import { gazeReader } from './sample-gaze';

const textOf = (message: string): string => message.replace(/^.*?# ?Message:/, '');

/** The software notes each change of stimulus as a message with its file name. */
function stimulusIn(message: string): string | undefined {
  const text = cleanName(detached(textOf(message)));
  return !text.startsWith('UE-') && /\.(jpe?g|png|bmp|gif|tiff?|avi|mp4|wmv|mkv|rtf|pdf)$/i.test(text)
    ? baseName(text)
    : undefined;
}

function readPreamble({ head, collector }: ReaderInput): string {
  const sizeMm = parseSize(head.property('Stimulus Dimension \\[mm\\]'));
  const distanceMm = Number(head.property('Head Distance \\[mm\\]'));
  collector.geometry.screen = parseSize(head.property('Calibration Area'));
  collector.geometry.screenCm = sizeMm && { width: sizeMm.width / 10, height: sizeMm.height / 10 };
  collector.geometry.distanceCm = distanceMm / 10 || undefined;
  collector.fillsScreen = true;
  return cleanName(head.property('Subject'));
}

const EVENT_NAMES = {
  trial: 'Trial',
  start: 'Start',
  duration: 'Duration',
  x: 'Location X',
  y: 'Location Y',
  aoi: 'AOI hit',
};

export const idfEvents: Format = {
  name: 'SMI IDF events',
  recognises: ({ lines }) => lines.some((line) => /^"?Table Header for Fixations/i.test(line)),
  async read(input) {
    const { head, log, collector } = input;
    const participant = readPreamble(input);
    const after = head.lines.findIndex((line) => /^"?Table Header for Fixations/i.test(line)) + 1;
    const header =
      head.headers.find(({ line, delimiter }) => line > after && delimiter !== ' ') ?? new Header([], '\t', after);
    const columns: RoleColumns = assignRoles(header, EVENT_NAMES, input);
    requireRoles(columns, EVENT_NAMES, ['start', 'duration', 'x', 'y'], input);
    log.report.firstRows = [];

    const row = new Row(input, header.delimiter);
    const changes: { time: number; name: string }[] = [];
    const found: { fixation: DraftFixation; trial: string; eye: Eye | undefined; image: string }[] = [];
    const image = header.find('Image');
    const pupil = header.find('Avg. Pupil Size X');
    if (pupil) collector.pupilUnit = 'camera pixels';
    const readIncident = incidentReader(head.headers.find((each) => each.has('Amplitude')) ?? header);
    const incidents: { incident: Incident; eye: Eye | undefined }[] = [];
    const read = (text: string, line: number): RowFate => {
      const kind = /^"?(?:Fixation ([LRB])|(UserEvent)|((?:Saccade|Blink)(?: [LRB])?)|Trigger)\b/i.exec(text);
      if (!kind)
        return found.length + incidents.length > 0 ? log.skip('of a kind that is not known', line) : 'descriptions';
      row.line = line;
      if (!row.load(text)) row.load(text.replaceAll('"', ''));
      const message = kind[2] && text.replace(/["\s;,]+$/, '');
      const name = message && stimulusIn(message);
      if (name) return (changes.push({ time: row.time(columns.start) / 1000, name }), 'descriptions');
      if (!kind[1]) {
        const [start, duration] = [columns.start, columns.duration].map((column) => row.numberOrNaN(column) / 1000);
        const incident = message
          ? eventAt(start, textOf(message), line)
          : readIncident(row, kind[3] ?? '', start, duration);
        if (!incident) return log.skip('of triggers', line);
        incidents.push({ incident, eye: message ? undefined : eyeOf(kind[3].slice(-1)) });
        return 'events';
      }
      const named = (value: string): string => (value === '-' ? '' : value);
      const fixation = {
        start: row.time(columns.start) / 1000,
        duration: row.number(columns.duration) / 1000,
        x: row.number(columns.x),
        y: row.number(columns.y),
        label: named(row.text(columns.aoi)),
        pupil: row.numberOrNaN(pupil),
        line,
      };
      if (fixation.x === 0 && fixation.y === 0) fixation.x = NaN;
      found.push({ fixation, trial: row.id(columns.trial) || '1', eye: eyeOf(kind[1]), image: named(row.text(image)) });
      return 'pending';
    };
    await input.eachLine((text, line) => /[^\s,;]/.test(text) && log.ledger.addRow(read(text, line)));
    row.finish();

    // Messages need not stand in order of time among the events, so fixations find their stimulus only now.
    changes.sort((a, b) => a.time - b.time);
    const shownAt = (time: number): number => changes.findLastIndex((change) => change.time <= time);
    for (const own of groupBy(found, ({ fixation, trial, eye, image }) =>
      [shownAt(fixation.start), trial, eye, image].join(),
    ).values()) {
      const [{ fixation, trial, eye, image }] = own;
      const shown = shownAt(fixation.start);
      const draft = collector.begin(
        participant,
        changes[shown]?.name ?? (image || (changes.length ? '' : cleanName(head.property('Stimulus')))),
        trial,
        eye,
      );
      [draft.zero, draft.end] = shown < 0 ? [] : [changes[shown].time, changes.at(shown + 1)?.time];
      for (const each of own) log.ledger.add(collector.fixation(draft, each.fixation));
    }
    collector.drafts = keepOneEye(collector.drafts, input);
    // Each eye's saccades and blinks are shared among all trials, and stay in those that use that eye.
    const eyes = new Map(incidents.map(({ incident, eye }) => [incident, eye]));
    shareOut([...eyes.keys()], collector.drafts);
    for (const draft of collector.drafts) {
      const own = draft.incidents.filter((incident) => (eyes.get(incident) ?? draft.eye) === draft.eye);
      log.ledger.takeBack('events', OTHER_EYE, draft.incidents.length - own.length);
      draft.incidents = own;
    }
  },
};

export const idfSamples = tableFormat(
  'SMI IDF samples',
  (header) => header.has('Time', 'Type') && header.columns.some(({ stem }) => /^[lrb](por|raw)x$/.test(stem)),
  async (header, input) => {
    const { collector, log } = input;
    const subject = readPreamble(input);
    const eyes = (['left', 'right'] as const).filter((eye) => header.has(`${eye[0]} POR X`));
    const eye = chooseEye(eyes, input);
    const positionOf = (own: Eye): RoleNames => ({
      x: `${own[0].toUpperCase()} POR X [px], B POR X`,
      y: `${own[0].toUpperCase()} POR Y [px], B POR Y`,
    });
    const names = withAddedColumns({ start: 'Time', ...positionOf(eye) });
    const columns = assignRoles(header, names, input);
    requireRoles(columns, names, ['x', 'y'], input);
    const type = header.find('Type');
    collector.detecting = true;
    const [leftPupil, rightPupil] = ['L', 'R'].map((each) =>
      header.find(`${each} Mapped Diameter mm`, `${each} Pupil Diameter mm`, `${each} Dia X`),
    );
    if (leftPupil ?? rightPupil)
      collector.pupilUnit = (leftPupil ?? rightPupil)?.key.endsWith('mm') ? 'mm' : 'camera pixels';

    /** Events of a trial whose first sample is still to come. */
    let early: Incident[] = [];
    let draft: Draft | undefined;
    let announced: { time: number; name: string } | undefined;
    let shown = '';
    const spare = { [otherEye(eye)]: positionOf(otherEye(eye)) };
    const gazeOf = gazeReader(header, columns, { chosen: eye, names: spare, patience: LONGEST_BLINK_MS }, input);
    const read = (row: Row): RowFate => {
      const time = row.time(columns.start) / 1000;
      if (!row.is(type, 'smp')) {
        const message = row.cell((columns.trial ?? type ?? header.columns[0]).index + 1);
        const name = stimulusIn(message);
        if (name) announced = { time, name: (shown = name) };
        else (draft && !announced ? draft.incidents : early).push(eventAt(time, textOf(message), row.line));
        return name ? 'descriptions' : 'events';
      }
      const participant = row.text(columns.participant) || subject;
      const stimulus = row.text(columns.stimulus).replace(/^-$/, '') || shown;
      const trial = row.id(columns.trial) || '1';
      if (
        !draft ||
        announced ||
        draft.stimulus !== stimulus ||
        draft.trial !== trial ||
        draft.participant !== participant
      ) {
        draft = collector.begin(participant, stimulus, trial);
        draft.zero = announced?.time ?? time;
        draft.incidents = early;
        early = [];
        announced = undefined;
      }
      draft.end = time;
      const { x, y } = gazeOf(row, draft, time);
      collector.sample(draft, time, x, y, row.numberOrNaN(leftPupil), row.numberOrNaN(rightPupil));
      return 'samples';
    };
    await eachRow(header, input, read, {
      columns,
      takeMessage: ({ time, line }) => (Number.isNaN(time) ? log.skip('of text without a time', line) : undefined),
    });
  },
);
