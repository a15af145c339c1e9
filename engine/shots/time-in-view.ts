// Which part of the time is drawn on a video. Its frame is of one moment, so gaze from other scenes would be false on it.
import { z } from 'zod';
import { formatRange } from '@/engine/number-format';
import type { TimeWindow } from '@/engine/recording/scanpath';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { shotsBetween } from './shots';

/** `auto` leaves the choice to the view. */
export const onVideoSchema = z.enum(['auto', 'moment', 'shot', 'all']).catch('auto');
export type OnVideo = z.infer<typeof onVideoSchema>;

export type Timing = Pick<ResolvedStudy, 'stimulus' | 'selection' | 'cuts' | 'timeWindow' | 'startMs' | 'endMs'>;

export interface TimeInView {
  /** Null unless a video is shown. */
  mode: Exclude<OnVideo, 'auto'> | null;
  /** It takes the place of the study's time window. It is empty if the playhead is outside that. */
  window: TimeWindow | null;
  /** The number of the shot that the window lies in, from 1. Null if there are no cuts, or it spans them. */
  shot: number | null;
}

/** The video of the one participant who is selected, if they have their own. */
export const ownMediaOf = ({
  stimulus,
  selection: { participants },
}: Pick<Timing, 'stimulus' | 'selection'>): Timing['stimulus']['participantMedia'][number] | undefined =>
  participants.length === 1
    ? stimulus.participantMedia.find(({ participant }) => participant === participants[0])
    : undefined;

/** Whether people have divided the time, so that a shot is less than the whole video. */
export const hasShots = ({ cuts, timeWindow }: Timing): boolean => cuts.length > 0 || timeWindow !== null;

/**
 * The shot in view is the one whose frame is shown, within the time window. In the mode `moment`, `around` picks a part of
 * it, given the time of that frame.
 */
export function timeInView(
  study: Timing,
  mode: NonNullable<TimeInView['mode']>,
  playheadMs: number | null,
  around: (momentMs: number, shot: TimeWindow) => TimeWindow,
): TimeInView {
  const { stimulus, cuts, timeWindow, startMs, endMs } = study;
  if (!(ownMediaOf(study) ?? stimulus.media)?.video) return { mode: null, window: timeWindow, shot: null };
  if (mode === 'all') return { mode, window: timeWindow, shot: null };
  const [first, last] = timeWindow ?? [startMs, endMs];
  // A replay stops at the end, which is no longer a part of what it played.
  const momentMs = playheadMs === last ? last - 1 : (playheadMs ?? timeWindow?.[0] ?? 0);
  const shots = shotsBetween(cuts, [startMs, endMs]);
  const index = Math.max(
    0,
    shots.findLastIndex(([from]) => from <= momentMs),
  );
  const overlap = (a: TimeWindow, b: TimeWindow): TimeWindow => {
    const from = Math.max(a[0], b[0]);
    return [from, Math.max(from, Math.min(a[1], b[1]))];
  };
  const shot = overlap(shots[index], [first, last]);
  return {
    mode,
    window: mode === 'shot' ? shot : overlap(around(momentMs, shot), shot),
    shot: shots.length > 1 ? index + 1 : null,
  };
}

/** Names the part of a video that is drawn, such as "shot 2, 4.00–8.00 s". Null if nothing narrows the time window. */
export function describeTime({ mode, window, shot }: TimeInView): string | null {
  if (!window || mode === null || mode === 'all') return null;
  if (window[0] === window[1]) return 'no time, as the playhead is outside the time window';
  return `${mode === 'shot' && shot ? `shot ${shot}, ` : ''}${formatRange(window)}`;
}

/** The same as a sentence for a method, with a space before it. */
export function timeSentence(time: TimeInView): string {
  const part = describeTime(time);
  return part ? ` Of the video, it takes in ${part}.` : '';
}

/** Bundles and diagrams take too long to follow each frame, so the time at the playhead moves on in steps of this length. */
const MOMENT_MS = 5000;

/** For what takes a while to compute: the shot if there are any, and else the step that the playhead is in. */
export function timeInSteps(study: Timing, onVideo: OnVideo, playheadMs: number | null): TimeInView {
  const mode = onVideo !== 'auto' ? onVideo : hasShots(study) ? 'shot' : 'moment';
  return timeInView(study, mode, playheadMs, (ms, [from, to]) => {
    // Equal steps leave no sliver at the end of the shot.
    const stepMs = (to - from) / Math.max(1, Math.round((to - from) / MOMENT_MS));
    const step = stepMs > 0 ? Math.floor((ms - from) / stepMs) : 0;
    return [Math.round(from + step * stepMs), Math.round(from + (step + 1) * stepMs)];
  });
}
