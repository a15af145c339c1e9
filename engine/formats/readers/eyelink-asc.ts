import { eyeOf, type Draft, type Eye } from '@/engine/formats/draft';
import { chooseEye } from '@/engine/formats/eyes';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { detached } from '@/engine/formats/table/row';
import { NumberParser } from '@/engine/formats/text/number-parser';
import { cleanName, count, listSome, numberRepeats, quote } from '@/engine/words';
import { shortestNames } from '@/engine/formats/file-names';

/** What messages say of a trial. They can come before its START, and after its END. */
interface Notes {
  id?: string;
  /** With where the top left corner was on the screen; null where only the centre is known. */
  images: { path: string; time: number; corner?: [number, number] | null }[];
  /** A TRIAL_RESULT has closed it. */
  closed?: boolean;
  variables: Map<string, string>;
  /** The time of the message that the user named. */
  onset?: number;
}

/** From START to END. */
interface RecordingBlock {
  eye: Eye;
  /** Where the chosen eye's x is in a sample line. */
  field: number;
  /** False if its events are in head-referenced units, not pixels. */
  placed: boolean;
  /** It has no TRIALID of its own yet, and is taken to go on with the trial before. */
  continues?: boolean;
}

const newNotes = (): Notes => ({ variables: new Map(), images: [] });

/** Of several images, such as a fixation cross and a scene, the stimulus is the one shown longest. */
function mainImage({ images }: Notes, endMs = Infinity): Notes['images'][number] | undefined {
  const shownMs = (i: number): number => (images.at(i + 1)?.time ?? endMs) - images[i].time;
  return images.at(images.reduce((best, _, i) => (shownMs(i) > shownMs(best) ? i : best), 0));
}

class AscReader {
  private readonly numbers: NumberParser;
  private readonly trials: { draft: Draft; notes: Notes }[] = [];
  private notes = newNotes();
  private block: RecordingBlock | undefined;
  private line = 0;

  constructor(private readonly input: ReaderInput) {
    this.numbers = new NumberParser(input.log, ' ', 'point');
  }

  private get current(): (typeof this.trials)[number] | undefined {
    return this.trials.at(-1);
  }

  private number(text: string | undefined, what: string): number {
    if (text === undefined) throw this.input.log.fault(`the line ends before its ${what}.`, this.line);
    return this.numbers.parse(text, what, this.line);
  }

  read(text: string, line: number): void {
    this.line = line;
    // Calibration dumps have indented lines of numbers, so the line must not be trimmed first.
    if (text[0] >= '0' && text[0] <= '9') return this.sample(text);
    const fields = text.trimEnd().split(/\s+/);
    const { block, current } = this;
    if (fields[0] === 'MSG') this.message(fields);
    else if (fields[0] === 'START') this.start(fields);
    else if (fields[0] === 'EFIX') this.fixation(fields);
    else if (block && fields[0] === 'EVENTS') block.placed = !fields.includes('HREF');
    else if (fields[0] === 'SAMPLES' && fields.includes('HREF') && this.input.collector.detecting)
      throw this.input.log.unusable(
        'its samples are in HREF form, not pixels. Convert it again with gaze positions.',
        line,
      );
    else if (block && current && fields[0] === 'END') {
      current.draft.end = this.number(fields[1], 'time');
      this.block = undefined;
    }
  }

  private beginTrial(time: number): void {
    if (this.notes === this.current?.notes && !this.block?.continues) this.notes = newNotes();
    const draft = this.input.collector.begin('', '', String(this.trials.length + 1));
    draft.zero = time;
    this.trials.push({ draft, notes: this.notes });
  }

  private start(fields: string[]): void {
    const eyes = fields.flatMap((field) => (field.length > 1 && eyeOf(field)) || []);
    const eye = chooseEye(eyes, this.input);
    this.block = {
      eye,
      field: eyes.length > 1 && eye === 'right' ? 4 : 1,
      placed: true,
      continues: this.notes === this.current?.notes && this.notes.id !== undefined && !this.notes.closed,
    };
    this.beginTrial(this.number(fields[1], 'time'));
  }

  private sample(text: string): void {
    const { block, current } = this;
    if (!block || !current) return this.input.log.skip('of samples outside any recording block', this.line);
    const fields = text.split(/\s+/, block.field + 2);
    if (fields.length < block.field + 2) return this.input.log.skip('of incomplete samples', this.line);
    this.input.collector.sample(
      current.draft,
      Number(fields[0]),
      this.number(fields[block.field], 'x'),
      this.number(fields[block.field + 1], 'y'),
    );
  }

  private fixation(fields: string[]): void {
    const { log, collector, options, head } = this.input;
    const start = this.number(fields[2], 'start');
    if (!this.current) {
      // Some converters write events alone.
      this.block = {
        eye: chooseEye(
          head.lines.flatMap((line) => eyeOf(/^EFIX\s+(\w)/.exec(line)?.[1] ?? '') ?? []),
          { log, options },
        ),
        field: 1,
        placed: true,
      };
      this.beginTrial(start);
    }
    const { block, current, line } = this;
    if (!block || !current) return log.skip('of fixations outside any recording block', line);
    if (eyeOf(fields[1]) !== block.eye) return;
    if (!block.placed)
      log.warn(
        'Some events are in HREF form, not pixels, and were kept for their times alone. Convert with gaze positions to see them.',
      );
    const [x, y] = block.placed ? [this.number(fields[5], 'x'), this.number(fields[6], 'y')] : [NaN, NaN];
    collector.fixation(
      current.draft,
      { start, duration: this.number(fields[4], 'duration'), x, y, label: '', line },
      block.placed,
    );
  }

  private message([, stamp, ...words]: string[]): void {
    const { collector, options } = this.input;
    // A number before the text is how long ago the event happened.
    const time = Number(stamp) - (words.length > 1 && /^[+-]?\d+$/.test(words[0]) ? Number(words.shift()) : 0);
    const text = cleanName(detached(words.join(' ')));
    const coords = /^(DISPLAY|GAZE)_COORDS\W*?(-?[\d.]+)\W+?(-?[\d.]+)\W+([\d.]+)\W+([\d.]+)/
      .exec(text)
      ?.slice(2)
      .map(Number);
    const variable = /^!V TRIAL_VAR (\S+) ?(.*)/.exec(text);
    const image = /^!V IMGLOAD (FILL|CENTER|TOP_LEFT) (.+?)((?: -?[\d.]+)*)$/.exec(text);
    if (options.zeroMessage && text.includes(cleanName(options.zeroMessage))) this.notes.onset ??= time;
    if (coords) {
      // The maxima are normally one less than the size, but not always.
      const size = (low: number, high: number): number => 2 * Math.ceil((high - low) / 2);
      collector.geometry.screen ??= { width: size(coords[0], coords[2]), height: size(coords[1], coords[3]) };
    } else if (variable) this.notes.variables.set(variable[1], variable[2]);
    else if (/^TRIAL_RESULT\b/.test(text)) this.notes.closed = true;
    else if (image) {
      const [x, y, width, height] = image[3].trim().split(' ').map(Number);
      // Between blocks, a further image is the next trial's.
      if (!this.block && this.notes === this.current?.notes && this.notes.images.length > 0) this.notes = newNotes();
      const centred = image[1] === 'CENTER';
      this.notes.images.push({
        path: image[2],
        time,
        corner: centred
          ? height > 0
            ? [x - width / 2, y - height / 2]
            : null
          : image[1] === 'TOP_LEFT' && Number.isFinite(y)
            ? [x, y]
            : undefined,
      });
    } else if (/^TRIALID\b/.test(text)) this.trialId(text.slice('TRIALID'.length).trim(), time);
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
    this.notes.id = id;
  }

  finish(): void {
    const { log, options, collector } = this.input;
    const names = [...new Set(this.trials.flatMap(({ notes }) => [...notes.variables.keys()]))];
    const chosen = options.columns ?? {};
    log.report.header = names;
    log.report.firstRows = this.trials
      .slice(0, 6)
      .map(({ notes }) => names.map((name) => notes.variables.get(name) ?? ''));
    log.report.columns = { participant: chosen.participant ?? '', stimulus: chosen.stimulus ?? '' };
    log.settle('zeroMessage', options.zeroMessage || 'START');
    for (const name of [chosen.participant, chosen.stimulus]) {
      if (name && !names.includes(name))
        throw log.unusable(
          `there is no trial variable ${quote(name)}. The file has ${listSome(names.map(quote), 12) || 'none'}.`,
        );
    }
    const unmarked = options.zeroMessage ? this.trials.filter(({ notes }) => notes.onset === undefined).length : 0;
    if (unmarked > 0 && unmarked === this.trials.length)
      throw log.fault(`no message holds ${quote(options.zeroMessage ?? '')}, so it cannot be time zero.`);
    if (unmarked > 0)
      log.warn(`The message for time zero is missing in ${count(unmarked, 'trial')}, where times count from START.`);

    collector.finishDetection();
    const images = this.trials.flatMap(({ notes }) => notes.images);
    const imageNames = shortestNames(images.map(({ path }) => path));
    collector.fillsScreen = !images.some(({ corner }) => corner);
    const numbered = numberRepeats();
    for (const { draft, notes } of this.trials) {
      const image = mainImage(notes, draft.end);
      if (!chosen.stimulus && new Set(notes.images.map(({ path }) => path)).size > 1)
        log.warn(
          'Some trials show several images; the one shown longest was taken for the stimulus, with all fixations of the trial.',
        );
      if (image?.corner === null && !options.origin)
        log.warn(
          "Images are centred and their size is not given, so positions are the screen's. If they are smaller than the screen, set the image's corner (--origin).",
        );
      draft.trial = numbered(notes.id || draft.trial);
      draft.participant = notes.variables.get(chosen.participant ?? '') ?? '';
      draft.stimulus =
        (chosen.stimulus ? notes.variables.get(chosen.stimulus) : imageNames.get(image?.path ?? '')) ?? '';
      draft.zero = notes.onset ?? draft.zero;
      draft.attributes = [...notes.variables].filter(
        ([name, value]) => value.length <= 300 && name !== chosen.stimulus,
      );
      const [left, top] = (!options.origin && image?.corner) || [0, 0];
      for (const fixation of draft.fixations) [fixation.x, fixation.y] = [fixation.x - left, fixation.y - top];
    }
  }
}

export const eyelinkAsc: Format = {
  name: 'EyeLink ASC',
  headerless: true,
  recognises: ({ lines }) =>
    lines.some((line) => /^\*\* (CONVERTED FROM|VERSION: EYELINK)|^(MSG|START)\s+\d+\s|^EFIX\s+[LR]\s/.test(line)),
  async read(input) {
    const reader = new AscReader(input);
    await input.eachLine((text, line) => reader.read(text, line));
    reader.finish();
  },
};
