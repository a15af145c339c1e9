import { eyeOf, type Draft, type DraftFixation, type Eye, type Incident } from '@/engine/formats/draft';
import { chooseEye, isMostlyLost, LONGEST_BLINK_MS, OTHER_EYE, SampleEye, STOOD_IN } from '@/engine/formats/eyes';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { eventAt, variableIn } from '@/engine/formats/incidents';
import { detached } from '@/engine/formats/table/row';
import { NumberParser, scanNumbers } from '@/engine/formats/text/number-parser';
import { cleanName } from '@/engine/words';
import { finishTrials, type Notes } from './eyelink-trials';
import type { RowFate } from '@/engine/formats/ledger';
import { REPLACED_BY_DETECTION } from '@/engine/formats/collector';
import { positionsIn } from '@/engine/formats/table/contents';

/** The messages by which the tracker and Experiment Builder note their own settings and steps. */
const HOUSEKEEPING =
  /^(!|VALIDATE\b|DRIFTCORRECT\b|RECCFG\b|ELCL|THRESHOLDS\b|PUPIL_DATA_TYPE\b|RETRACE_INTERVAL\b|FRAMERATE\b|CAMERA_LENS|TRACKER_TIME\b|ERROR MESSAGES LOST|(CALIBRATION|PREPARE_?SEQUENCE|camera_setup|drift_correct(ion)?)$)/i;

const BETWEEN_TRIALS = 'of messages between trials';

/** From START to END. */
interface RecordingBlock {
  eye: Eye;
  /** Where the chosen eye's x is in a sample line. */
  field: number;
  /** Where the left and the right pupil are in a sample line. */
  pupilFields: [number, number];
  /** False if its events are in head-referenced units, not pixels. */
  placed: boolean;
  /** It has no TRIALID of its own yet, and is taken to go on with the trial before. */
  continues?: boolean;
}

/** The events of one eye in a trial. Which eye's are kept shows only at the trial's end. */
interface EyeEvents {
  fixations: { fixation: DraftFixation; placed: boolean }[];
  incidents: Incident[];
}

/** Lines that say how a block was recorded, and the dumps of calibrations. */
const SET_UP = /^(\*\*|V?PRESCALER$|INPUT$|BUTTON$|SAMPLES$|EVENTS$|END$|>|$)/;

const newNotes = (): Notes => ({ variables: new Map(), commands: [], events: [] });

/** A field that no sample line is read up to, and that stays NaN. */
const NO_FIELD = 7;

class AscReader {
  private readonly numbers: NumberParser;
  private readonly trials: { draft: Draft; notes: Notes; own: EyeEvents; other: EyeEvents }[] = [];
  private readonly gaze: SampleEye;
  private notes = newNotes();
  private block: RecordingBlock | undefined;
  private line = 0;
  private events = 0;
  private readonly validations = new Map<Eye | undefined, number>();
  private readonly values = new Float64Array(NO_FIELD + 2).fill(NaN);

  constructor(private readonly input: ReaderInput) {
    this.numbers = new NumberParser(input.log, ' ', 'point');
    this.gaze = new SampleEye(input, LONGEST_BLINK_MS, !input.collector.detecting);
  }

  private get current(): (typeof this.trials)[number] | undefined {
    return this.trials.at(-1);
  }

  private number(text: string | undefined, what: string): number {
    if (text === undefined) throw this.input.log.fault(`the line ends before its ${what}.`, this.line);
    return this.numbers.parse(text, what, this.line);
  }

  read(text: string, line: number): RowFate {
    this.line = line;
    // Calibration dumps have indented lines of numbers, so the line must not be trimmed first.
    if (text[0] >= '0' && text[0] <= '9') return this.sample(text);
    const fields = text.trimEnd().split(/\s+/);
    const [kind] = fields;
    const { block, current, input } = this;
    if (kind === 'MSG') return this.message(fields);
    if (kind === 'EFIX') return this.fixation(fields);
    if (kind === 'ESACC' || kind === 'EBLINK') return this.movement(fields);
    if (kind === 'BUTTON' && fields[3] === '1') return this.event(Number(fields[1]), `BUTTON ${fields[2]}`);
    if (/^S(FIX|SACC|BLINK)$/.test(kind)) return input.log.pass('that only announce an event');
    if (kind === 'START') this.start(fields);
    else if (kind === 'PUPIL') input.collector.pupilUnit = `${fields[1]?.toLowerCase()} in the tracker's units`;
    else if (block && kind === 'EVENTS') block.placed = !fields.includes('HREF');
    else if (kind === 'SAMPLES' && fields.includes('HREF') && input.collector.detecting)
      throw input.log.unusable('its samples are in HREF form, not pixels. Convert it again with gaze positions.', line);
    else if (block && current && kind === 'END') {
      current.draft.end = this.number(fields[1], 'time');
      current.draft.pxPerDegree = (fields.includes('RES') && Number(fields[fields.indexOf('RES') + 1])) || undefined;
      this.block = undefined;
    } else if (block && !SET_UP.test(kind)) return input.log.skip('of a kind that is not known', line);
    return 'descriptions';
  }

  private beginTrial(time: number): void {
    if (this.notes === this.current?.notes && !this.block?.continues) this.notes = newNotes();
    const draft = this.input.collector.begin('', '', String(this.trials.length + 1));
    draft.zero = time;
    draft.validationDeg = this.validations.get(this.block?.eye);
    const [own, other] = [0, 1].map((): EyeEvents => ({ fixations: [], incidents: [] }));
    this.trials.push({ draft, notes: this.notes, own, other });
  }

  private start(fields: string[]): void {
    const eyes = fields.flatMap((field) => (field.length > 1 && eyeOf(field)) || []);
    const eye = chooseEye(eyes, this.input);
    this.block = {
      eye,
      field: eyes.length > 1 && eye === 'right' ? 4 : 1,
      pupilFields: eyes.length > 1 ? [3, 6] : eye === 'left' ? [3, NO_FIELD] : [NO_FIELD, 3],
      placed: true,
      continues: this.notes === this.current?.notes && this.notes.id !== undefined && !this.notes.closed,
    };
    this.beginTrial(this.number(fields[1], 'time'));
  }

  private sample(text: string): RowFate {
    const { block, current } = this;
    if (!block || !current) return this.input.log.skip('of samples outside any recording block', this.line);
    const { values } = this;
    const {
      field,
      pupilFields: [left, right],
    } = block;
    const wanted = right === 6 ? 7 : 4;
    if (!scanNumbers(text, values, wanted)) {
      const fields = text.split(/\s+/, wanted);
      if (fields.length < field + 2) return this.input.log.skip('of incomplete samples', this.line);
      for (let i = 0; i < wanted; i++) values[i] = Number(fields.at(i));
      values[field] = this.number(fields[field], 'x');
      values[field + 1] = this.number(fields[field + 1], 'y');
    }
    const spare = wanted === 7 ? 5 - field : NO_FIELD;
    const { gaze } = this;
    gaze.next(current.draft, values[0], values[field], values[field + 1], values[spare], values[spare + 1]);
    this.input.collector.sample(current.draft, values[0], gaze.x, gaze.y, values[left], values[right]);
    return 'samples';
  }

  private movement([kind, eye, ...fields]: string[]): RowFate {
    const { block, current, line } = this;
    const { log, collector } = this.input;
    if (!current || !block) return log.pass('of saccades and blinks outside any recording block');
    if (collector.detecting && kind === 'ESACC') return log.pass(REPLACED_BY_DETECTION);
    const [start, , duration, fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS] = fields.map(Number);
    const saccade: Incident = { kind: 'saccade', start, duration, amplitudeDeg, peakDegPerS, line };
    current[eyeOf(eye) === block.eye ? 'own' : 'other'].incidents.push(
      kind === 'EBLINK'
        ? { kind: 'blink', start, duration, line }
        : { ...saccade, ...(block.placed && { fromX, fromY, toX, toY }) },
    );
    return 'pending';
  }

  private event(time: number, name: string): RowFate {
    // What comes after a trial's result is between trials, unless a new recording has begun.
    if (!this.block && this.notes.closed) return this.input.log.pass(BETWEEN_TRIALS);
    this.notes.events.push(eventAt(time, name, this.line));
    this.events++;
    return 'events';
  }

  private fixation(fields: string[]): RowFate {
    const { log, options, head } = this.input;
    const start = this.number(fields[2], 'start');
    if (!this.current) {
      // Some converters write events alone.
      this.block = {
        eye: chooseEye(
          head.lines.flatMap((line) => eyeOf(/^EFIX\s+(\w)/.exec(line)?.[1] ?? '') ?? []),
          { log, options },
        ),
        field: 1,
        pupilFields: [NO_FIELD, NO_FIELD],
        placed: true,
      };
      this.beginTrial(start);
    }
    const { block, current, line } = this;
    if (!block || !current) return log.skip('of fixations outside any recording block', line);
    current.draft.findsBlinks = true;
    if (!block.placed)
      log.warn(
        'Some events are in HREF form, not pixels, and were kept for their times alone. Convert with gaze positions to see them.',
      );
    const [x, y] = block.placed ? [this.number(fields[5], 'x'), this.number(fields[6], 'y')] : [NaN, NaN];
    current[eyeOf(fields[1]) === block.eye ? 'own' : 'other'].fixations.push({
      fixation: {
        start,
        duration: this.number(fields[4], 'duration'),
        x,
        y,
        label: '',
        line,
        pupil: Number(fields[7]),
      },
      placed: block.placed,
    });
    return 'pending';
  }

  private message([, stamp, ...words]: string[]): RowFate {
    const { collector, options } = this.input;
    // A number before the text is how long ago the event happened.
    const time = Number(stamp) - (words.length > 1 && /^[+-]?\d+$/.test(words[0]) ? Number(words.shift()) : 0);
    const text = cleanName(detached(words.join(' ')));
    const coords = /^(DISPLAY|GAZE)_COORDS\W*?(-?[\d.]+)\W+?(-?[\d.]+)\W+([\d.]+)\W+([\d.]+)/
      .exec(text)
      ?.slice(2)
      .map(Number);
    const variable = variableIn(text);
    const command = /^!V ((IMGLOAD|DRAW_LIST|CLEAR|IAREA) .*)/.exec(text);
    const validation = /^!CAL VALIDATION .*?(LEFT|RIGHT) .*?ERROR ([\d.]+) avg/.exec(text);
    if (options.zeroMessage && text.includes(cleanName(options.zeroMessage))) this.notes.onset ??= time;
    if (coords) {
      // The maxima are normally one less than the size, but not always.
      const size = (low: number, high: number): number => 2 * Math.ceil((high - low) / 2);
      collector.geometry.screen ??= { width: size(coords[0], coords[2]), height: size(coords[1], coords[3]) };
    } else if (variable) this.notes.variables.set(...variable);
    else if (/^TRIAL_RESULT\b/.test(text)) this.notes.closed = true;
    else if (command) {
      // Between blocks, a further picture is the next trial's.
      const hasPicture = this.notes.commands.some((each) => /^(IMGLOAD|DRAW_LIST)/.test(each.text));
      if (command[2] === 'IMGLOAD' && !this.block && this.notes === this.current?.notes && hasPicture)
        this.notes = newNotes();
      this.notes.commands.push({ time, text: command[1] });
    } else if (validation) this.validations.set(eyeOf(validation[1]), Number(validation[2]));
    else if (/^TRIALID\b/.test(text)) this.trialId(text.slice('TRIALID'.length).trim(), time);
    else if (!HOUSEKEEPING.test(text)) return this.event(time, text);
    return 'descriptions';
  }

  private trialId(id: string, time: number): void {
    const { block, current } = this;
    if (block?.continues && current) {
      block.continues = false;
      this.notes = current.notes = newNotes();
    } else if (block && current?.notes.id !== undefined) {
      // One long recording, divided by messages alone.
      current.draft.end = time;
      this.beginTrial(time);
    } else if (!block && (this.notes === current?.notes || this.notes.id !== undefined)) this.notes = newNotes();
    else if (!block) this.notes.events = [];
    this.notes.id = id;
  }

  finish(): Promise<void> {
    const { collector, log } = this.input;
    for (const { draft, own, other } of this.trials) {
      const isLost = other.fixations.length > 0 && isMostlyLost(own.fixations.length, other.fixations.length);
      const [kept, dropped] = isLost ? [other, own] : [own, other];
      if (isLost) log.warn(STOOD_IN);
      for (const { fixation, placed } of kept.fixations) log.ledger.add(collector.fixation(draft, fixation, placed));
      draft.incidents = kept.incidents;
      kept.incidents.forEach(() => log.ledger.add('events'));
      log.ledger.skip(OTHER_EYE, dropped.fixations.length + dropped.incidents.length);
    }
    const inTrials = [...new Set(this.trials.map(({ notes }) => notes))].flatMap(({ events }) => events).length;
    log.ledger.takeBack('events', BETWEEN_TRIALS, this.events - inTrials);
    return finishTrials(this.trials, this.input);
  }
}

export const eyelinkAsc: Format = {
  name: 'EyeLink ASC',
  headerless: true,
  // Other programs' tables have lines of MSG too.
  recognises: ({ lines, headers }) =>
    lines.some((line) => /^\*\* (CONVERTED FROM|VERSION: EYELINK)|^START\s+\d+\s|^EFIX\s+[LR]\s/.test(line)) ||
    (lines.some((line) => /^MSG\s+\d+\s/.test(line)) &&
      !headers.some((header) => !/^msg/.test(header.columns[0].key) && positionsIn(header).length > 0)),
  async read(input) {
    const reader = new AscReader(input);
    await input.eachLine(
      (text, line) =>
        (text.charCodeAt(0) > 32 || text.trim() !== '') && input.log.ledger.addRow(reader.read(text, line)),
    );
    await reader.finish();
  },
};
