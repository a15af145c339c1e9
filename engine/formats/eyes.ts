import { median } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { numberRepeats } from '@/engine/words';
import { isLost, yieldOf, type Draft, type DraftFixation, type Eye } from './draft';
import type { ReadContext } from './format';
import { splitAtRestarts } from './viewings';

export const OTHER_EYE = 'of the other eye';
export const STOOD_IN = 'Where the chosen eye was lost and the other was not, the other stood in for it.';

export const LONGEST_BLINK_MS = 500;

export const otherEye = (eye: Eye): Eye => (eye === 'left' ? 'right' : 'left');

/** The eye to read, of those that were recorded: the user's choice, else the left. Adding both would double every dwell. */
export function chooseEye(recorded: readonly Eye[], { options, log }: ReadContext): Eye {
  const wanted = options.eye ?? 'left';
  if (recorded.includes('left') && recorded.includes('right')) {
    log.settle('eye', wanted);
    if (!options.eye)
      log.warn('Both eyes were recorded, and the left was used. You can choose the right (--eye right).');
    return wanted;
  }
  const only = recorded.at(0) ?? wanted;
  if (options.eye && only !== wanted) log.warn(`Where only the ${only} eye was recorded, it was used.`);
  return only;
}

const namesOf = ({ participant, stimulus, trial }: Draft): string => [participant, stimulus, trial].join('\n');

const spanOf = (fixations: readonly DraftFixation[], key: 'start' | 'line'): [number, number] =>
  fixations.reduce(([low, high], each) => [Math.min(low, each[key]), Math.max(high, each[key])], [Infinity, -Infinity]);

/** The eyes move together, so most of their fixations begin together. Those of two people do not. */
function beginTogether(a: readonly DraftFixation[], b: readonly DraftFixation[]): boolean {
  const [fewer, more] = [a, b]
    .sort((p, q) => p.length - q.length)
    .map((own) => own.map(({ start }) => start).sort((p, q) => p - q));
  const tolerance = median(more.slice(1).map((start, i) => start - more[i])) / 12;
  let at = 0;
  const matches = fewer.filter((start) => {
    while (more[at] < start - tolerance) at++;
    return more[at] <= start + tolerance;
  });
  return fewer.length < 6 || matches.length > fewer.length / 3;
}

function areOneRecording({ participant, fixations: a }: Draft, { fixations: b }: Draft): boolean {
  if (Number.isNaN(a[0].start)) return true;
  const overlap = (key: 'start' | 'line', slack = 0): boolean =>
    spanOf(a, key)[0] <= spanOf(b, key)[1] + slack && spanOf(b, key)[0] <= spanOf(a, key)[1] + slack;
  if (!overlap('start', Math.max(a[0].duration, b[0].duration))) return false;
  return participant !== '' || overlap('line') || beginTogether(a, b);
}

/** An eye with less than this share of the other's fixations was lost for most of the trial. */
const MOSTLY_LOST = 0.25;

export const isMostlyLost = (own: number, other: number): boolean =>
  own === 0 || (other >= 8 && own < other * MOSTLY_LOST);

/**
 * Keeps one eye of each recording. Drafts of the same names can still be of several people or viewings, each tracked on
 * an eye of their own, so an eye is dropped only where the other covers the same recording.
 */
export function keepOneEye(drafts: readonly Draft[], context: ReadContext): Draft[] {
  const { log } = context;
  const kept = new Map<Draft, Draft[]>();
  const used = new Set<Eye | undefined>();
  for (const own of groupBy(drafts, namesOf).values()) {
    const filled = own.filter(({ fixations }) => fixations.length > 0);
    // Of the drafts without fixations, one stands for a trial in which neither eye has any.
    if (filled.length === 0) kept.set(own[0], [own[0]]);
    const isMixed = filled.some(({ eye }) => eye === 'left') && filled.some(({ eye }) => eye === 'right');
    const pieces = filled.flatMap((draft) =>
      (isMixed ? splitAtRestarts(draft.fixations) : [draft.fixations]).map((fixations) => ({
        draft,
        piece: fixations === draft.fixations ? draft : { ...draft, fixations },
      })),
    );
    const [lefts, rights] = ['left', 'right'].map((eye) =>
      pieces.map(({ piece }) => piece).filter((piece) => piece.eye === eye),
    );
    const dropped = new Set<Draft>();
    for (const left of lefts) {
      const at = rights.findIndex((right) => areOneRecording(left, right));
      if (at < 0) continue;
      const pair = { left, right: rights.splice(at, 1)[0] };
      const wanted = chooseEye(['left', 'right'], context);
      const isLost = isMostlyLost(pair[wanted].fixations.length, pair[otherEye(wanted)].fixations.length);
      if (isLost) log.warn(STOOD_IN);
      dropped.add(pair[isLost ? wanted : otherEye(wanted)]);
    }
    for (const { draft, piece } of pieces) {
      if (dropped.has(piece)) log.ledger.leaveOut(yieldOf(piece), OTHER_EYE);
      else kept.set(draft, [...(kept.get(draft) ?? []), piece]);
      if (piece.eye && !dropped.has(piece)) used.add(dropped.size > 0 ? piece.eye : chooseEye([piece.eye], context));
    }
    for (const draft of own)
      if (!filled.includes(draft) && !kept.has(draft)) log.ledger.leaveOut(yieldOf(draft), OTHER_EYE);
  }
  if (used.size > 1)
    log.warn('Some trials have only one eye, and not the same as the rest; that eye was used for them.');
  return drafts.flatMap((draft) => kept.get(draft) ?? []);
}

/** Tells apart the recordings that `keepOneEye` found under one trial's name. It returns how many it renamed. */
export function numberRecordings(drafts: readonly Draft[]): number {
  let renamed = 0;
  for (const own of groupBy(drafts, namesOf).values()) {
    const numbered = numberRepeats();
    for (const draft of own) draft.trial = numbered(draft.trial);
    renamed += own.length - 1;
  }
  return renamed;
}

/** Gives each sample the chosen eye's position, or the other's while the chosen one is lost. */
export class SampleEye {
  x = NaN;
  y = NaN;
  /** Whether the last sample was the other eye's. */
  isOther = false;
  private draft: Draft | undefined;
  private lastSeen = -Infinity;
  private shift: [x: number, y: number] = [0, 0];

  /** An eye that is away for longer than `patience`, in the unit of the times, is lost and not merely blinking. */
  constructor(
    private readonly context: ReadContext,
    private readonly patience: number,
    /** Whether that also holds at a trial's start, where otherwise the other eye stands in at once. */
    private readonly waitsAtStart = false,
  ) {}

  next(draft: Draft, time: number, x: number, y: number, otherX: number, otherY: number): void {
    if (draft !== this.draft)
      Object.assign(this, { draft, lastSeen: this.waitsAtStart ? time : -Infinity, shift: [0, 0] });
    const hasOther = !isLost(otherX, otherY);
    const hasOwn = !isLost(x, y);
    if (hasOwn) this.lastSeen = time;
    if (hasOwn && hasOther) {
      // The eyes differ by an error of calibration, and a jump by it would be taken for a saccade.
      this.shift[0] += (x - otherX - this.shift[0]) / 10;
      this.shift[1] += (y - otherY - this.shift[1]) / 10;
    }
    const isOther = !hasOwn && hasOther && time - this.lastSeen > this.patience;
    if (isOther && !this.isOther) this.context.log.warn(STOOD_IN);
    this.isOther = isOther;
    this.x = isOther ? otherX + this.shift[0] : x;
    this.y = isOther ? otherY + this.shift[1] : y;
  }
}
