import type { ParticipantRow } from '@/engine/recording/attributes';
import { addToRuns } from '@/engine/recording/sample-runs';
import type { SampleStore } from '@/engine/recording/samples';
import { isLost, type Draft, type DraftFixation, type Eye } from './draft';
import type { ReadContext } from './format';
import { LIMITS } from './limits';
import { SampleBuffer, type Samples, type Scales } from './sample-buffer';
import { SampleWriter } from './sample-writer';
import type { TrialRow } from './join-trials';
import type { Geometry } from './units';
import type { RowFate } from './ledger';
import { axesOf, type Axes } from './coordinates';
import type { Coordinates } from './options';

/** What all the files of an import have brought so far, to be held against the limits. */
export class Budget {
  readonly participants = new Set<string>();
  readonly stimuli = new Set<string>();
  fixations = 0;
}

export const REPLACED_BY_DETECTION = 'of the tracker’s own events, which detection replaces';

const noSamples = (): Pick<Draft, 'samples' | 'lost' | 'sampleRuns' | 'sampleBlocks'> => ({
  samples: 0,
  lost: 0,
  sampleRuns: [],
  sampleBlocks: [],
});

/** Takes what a reader finds in one file. Fixations come in milliseconds and pixels, samples in the file's units. */
export class Collector {
  drafts: Draft[] = [];
  readonly participantRows: ParticipantRow[] = [];
  readonly trialRows: TrialRow[] = [];
  readonly geometry: Geometry = {};
  /** Whether `geometry.screen` is the area that positions refer to. */
  fillsScreen = false;
  /** Whether x and y are longitude and latitude. */
  geographic = false;
  /** Whether samples have no positions, so that no fixation can be detected in them. */
  withoutGaze = false;
  /** Such as "mm". A reader that gives pupil sizes sets it, to an empty text if the file states none. */
  pupilUnit: string | undefined;

  /** What positions are taken to be unless the user says otherwise. Null for a format that leaves no doubt of it. */
  coordinates: Coordinates | null = 'top-left';
  /** How often a participant's clock started again, and the columns whose value changed just then. */
  readonly restarts: { count: number; columns: string[] } = { count: 0, columns: [] };

  /** The file holds no recording of its own, but adds to another. */
  isCompanion = false;
  /** A reader whose samples are not in milliseconds and pixels replaces this. */
  scalesFor: (samples: Samples[]) => Scales = () => ({ time: 1, width: 1, height: 1 });
  private readonly buffer: SampleBuffer;
  private writer: SampleWriter | undefined;
  private readonly byKey = new Map<string, Draft>();
  private last: Draft | undefined;

  /** While `detecting`, fixations come from the samples, and the file's own are ignored. */
  constructor(
    private readonly context: ReadContext,
    private readonly budget: Budget,
    public detecting: boolean,
    /** Without it, samples are counted and not kept. */
    readonly store?: SampleStore,
  ) {
    this.buffer = new SampleBuffer(
      context,
      (samples) => ({ scales: this.alongAxes(this.scalesFor(samples)), geometry: this.geometry }),
      (found) => this.checkLimit('fixations', (budget.fixations += found)),
    );
  }

  private checkLimit(what: 'participants' | 'stimuli' | 'fixations', used: number): void {
    if (used <= LIMITS[what]) return;
    const advice =
      what === 'fixations' ? 'Import the files in parts.' : 'Check that the right column was taken for them.';
    throw this.context.log.fault(`an import can have at most ${LIMITS[what].toLocaleString('en')} ${what}. ${advice}`);
  }

  /** A new draft, whose names can still be changed. */
  begin(participant: string, stimulus: string, trial: string, eye?: Eye): Draft {
    if (participant) this.checkLimit('participants', this.budget.participants.add(participant).size);
    this.checkLimit('stimuli', this.budget.stimuli.add(stimulus || trial).size);
    const draft = { participant, stimulus, trial, eye, fixations: [], incidents: [], attributes: [], ...noSamples() };
    this.drafts.push(draft);
    return draft;
  }

  /** The draft for these names, begun if it is new. */
  of(participant: string, stimulus: string, trial: string, eye?: Eye): Draft {
    const { last } = this;
    if (last?.participant === participant && last.stimulus === stimulus && last.trial === trial && last.eye === eye)
      return last;
    const key = [participant, stimulus, trial, eye].join('\n');
    const draft = this.byKey.get(key) ?? this.begin(participant, stimulus, trial, eye);
    this.byKey.set(key, draft);
    return (this.last = draft);
  }

  /** Checks a fixation and adds it, or counts it as skipped. `placed` is false in a file that has no positions at all. */
  fixation(draft: Draft, fixation: DraftFixation, placed = true): RowFate {
    const { log } = this.context;
    if (this.detecting) return log.pass(REPLACED_BY_DETECTION);
    const { duration, x, y, line } = fixation;
    if (Number.isNaN(duration)) return log.skip('without a duration', line);
    if (duration < 0)
      throw log.fault(
        `column "${log.report.columns.duration || log.report.columns.end || 'duration'}" gives a negative duration.`,
        line,
      );
    if (isLost(x, y)) {
      if (placed) log.tally('Kept {rows} without a position, for the times alone', line);
      fixation.x = fixation.y = NaN;
    }
    this.checkLimit('fixations', ++this.budget.fixations);
    draft.fixations.push(fixation);
    return 'fixations';
  }

  /** A sample that was lost has NaN for its position. A pupil that is not above zero was lost. */
  sample(draft: Draft, time: number, x: number, y: number, leftPupil = NaN, rightPupil = NaN): void {
    const lost = isLost(x, y);
    if (lost) x = y = NaN;
    this.keep(draft, time, lost, x, y, leftPupil, rightPupil);
    if (this.detecting && !Number.isNaN(time)) this.buffer.add(draft, time, x, y);
  }

  sampleWithoutGaze(draft: Draft, time: number, lost: boolean, leftPupil: number, rightPupil: number): void {
    this.keep(draft, time, lost, NaN, NaN, leftPupil, rightPupil);
  }

  private keep(draft: Draft, time: number, lost: boolean, x: number, y: number, left: number, right: number): void {
    draft.samples++;
    if (lost) draft.lost++;
    if (Number.isNaN(time)) return;
    addToRuns(draft.sampleRuns, time, lost);
    if (this.store) (this.writer ??= new SampleWriter(this.store)).add(draft, time, x, y, left, right);
  }

  /** A reader calls this if it finds, at the end, that its rows were not samples after all. */
  discardSamples(): void {
    this.context.log.ledger.takeBack('samples', 'without a valid fixation');
    this.buffer.clear();
    this.writer = undefined;
    for (const draft of this.drafts) Object.assign(draft, noSamples());
  }

  /** Detects in the samples that are still held. A reader calls it itself only if it needs the fixations. */
  finishDetection(): void {
    this.buffer.detect();
    this.writer?.flush();
  }

  /** What turns the samples into milliseconds and pixels. Ask only when all are in. */
  get scales(): Scales {
    return this.buffer.scales ?? this.alongAxes(this.scalesFor([]));
  }

  /** What turns positions into the screen's pixels, if they are not. Ask only once the file has told of the screen. */
  get axes(): Axes | undefined {
    const { coordinates, geometry, context } = this;
    return coordinates ? axesOf(context.options.coordinates ?? coordinates, geometry, context) : undefined;
  }

  private alongAxes(scales: Scales): Scales {
    const [x, y] = this.withoutGaze ? [1, 1] : (this.axes?.scale ?? [1, 1]);
    return { time: scales.time, width: scales.width * x, height: scales.height * y };
  }

  /** The pixels in a degree that detection took. */
  get pxPerDegree(): number | undefined {
    return this.buffer.pxPerDegree;
  }
}
