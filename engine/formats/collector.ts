import type { ParticipantRow } from '@/engine/recording/attributes';
import { isLost, type Draft, type DraftFixation, type Eye } from './draft';
import type { ReadContext } from './format';
import { LIMITS } from './limits';
import { SampleBuffer, type Samples, type Scales } from './sample-buffer';
import type { Geometry } from './units';

/** What all the files of an import have brought so far, to be held against the limits. */
export class Budget {
  readonly participants = new Set<string>();
  readonly stimuli = new Set<string>();
  fixations = 0;
}

/** Takes what a reader finds in one file. Fixations come in milliseconds and pixels, samples in the file's units. */
export class Collector {
  drafts: Draft[] = [];
  readonly participantRows: ParticipantRow[] = [];
  readonly geometry: Geometry = {};
  /** Whether `geometry.screen` is the area that positions refer to. */
  fillsScreen = false;
  /** Whether x and y are longitude and latitude. */
  geographic = false;

  /** The file holds no recording of its own, but adds to another. */
  isCompanion = false;
  /** A reader whose samples are not in milliseconds and pixels replaces this. */
  scalesFor: (samples: Samples[]) => Scales = () => ({ time: 1, width: 1, height: 1 });
  private readonly buffer: SampleBuffer;
  private readonly byKey = new Map<string, Draft>();
  private last: Draft | undefined;

  /** While `detecting`, fixations come from the samples, and the file's own are ignored. */
  constructor(
    private readonly context: ReadContext,
    private readonly budget: Budget,
    public detecting: boolean,
  ) {
    this.buffer = new SampleBuffer(
      context,
      (samples) => ({ scales: this.scalesFor(samples), geometry: this.geometry }),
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
    const draft = { participant, stimulus, trial, eye, fixations: [], samples: 0, lost: 0, attributes: [] };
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
  fixation(draft: Draft, fixation: DraftFixation, placed = true): void {
    if (this.detecting) return;
    const { log } = this.context;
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
  }

  /** A sample that was lost has NaN for its position. */
  sample(draft: Draft, time: number, x: number, y: number): void {
    const lost = isLost(x, y);
    draft.samples++;
    if (lost) draft.lost++;
    if (this.detecting && !Number.isNaN(time)) this.buffer.add(draft, time, lost ? NaN : x, lost ? NaN : y);
  }

  /** A reader calls this if it finds, at the end, that its rows were not samples after all. */
  discardSamples(): void {
    this.buffer.clear();
    for (const draft of this.drafts) draft.samples = draft.lost = 0;
  }

  /** Detects in the samples that are still held. A reader calls it itself only if it needs the fixations. */
  finishDetection(): void {
    this.buffer.detect();
  }

  /** Milliseconds for each unit of the samples' times, once detection has begun. */
  get timeScale(): number {
    return this.buffer.scales?.time ?? 1;
  }
}
