import { toast } from 'sonner';
import { client, messageOf, type Outputs } from '@/app/client/api';
import type { StudySession } from '@/collab/client/session';
import { createStore } from '@/collab/client/store';
import { timelineOf, type Moment } from '@/collab/walkthroughs/steps';
import { clamp } from '@/engine/numbers';
import type { Screen } from './following';

export type Walkthrough = Outputs['walkthroughs']['list'][number];
export type OpenWalkthrough = Walkthrough & Pick<Outputs['walkthroughs']['open'], 'transcript'> & { voiceUrl?: string };

const TICK_MS = 50;
/** A voice that is further off than this is put back in step. */
const DRIFT_MS = 400;

export async function fetchVoice(studyId: string, id: string): Promise<Blob> {
  const response = await fetch(`/api/studies/${studyId}/walkthroughs/${id}/voice`);
  if (!response.ok) throw new Error(await response.text());
  return response.blob();
}

/** Plays a walk-through in the workspace, for me alone. Any move of mine pauses it, and I explore on from that moment. */
export class Player {
  readonly opened = createStore<OpenWalkthrough | null>(null, Object.is);
  readonly time = createStore(0);
  readonly playing = createStore(false);
  readonly cursor = createStore<Moment['cursor']>(null);
  /** The element that sounds the voice, while there is one. */
  private voice: HTMLAudioElement | null = null;
  private momentAt: ((ms: number) => Moment) | undefined;
  private shown: Moment | undefined;
  /** Where I was before. */
  private origin: { moment: Moment; alone: boolean } | undefined;
  private timer: ReturnType<typeof setInterval> | undefined;
  private isShowing = false;
  private requests = 0;

  constructor(
    private readonly studyId: string,
    private readonly session: StudySession,
    private readonly screen: Screen & { moment(): Moment },
  ) {}

  /** Works until the returned function is called. */
  run(): () => void {
    const { session, screen } = this;
    const stops = [session.view.moves, session.alone, screen.cameras, screen.maximized].map((store) =>
      store.subscribe(() => this.isShowing || this.pause()),
    );
    return () => [...stops, () => this.pause()].forEach((stop) => stop());
  }

  readonly attachVoice = (element: HTMLAudioElement | null): void => {
    this.voice = element;
  };

  /** Plays from the start, or pauses at the given time. Resolves with false if it cannot be opened. */
  async open(id: string, ms?: number): Promise<boolean> {
    const request = ++this.requests;
    try {
      if (this.opened.get()?.id !== id) {
        const { steps, ...found } = await client.walkthroughs.open.query({ studyId: this.studyId, id });
        const voiceUrl = found.voiceType ? URL.createObjectURL(await fetchVoice(this.studyId, id)) : undefined;
        if (request !== this.requests) return true;
        this.origin ??= { moment: this.screen.moment(), alone: this.session.alone.get() };
        this.release();
        this.momentAt = timelineOf(steps);
        this.opened.set({ ...found, voiceUrl });
        // An answer then no longer waits on the home page.
        if (found.replyTo) await client.inbox.markRead.mutate({ studyId: this.studyId, notes: [id] });
      }
      this.pause();
      this.seek(ms ?? 0);
      if (ms === undefined) this.play();
      return true;
    } catch (error) {
      toast.error(messageOf(error));
      return false;
    }
  }

  private show(moment: Moment): void {
    const { session, screen, shown } = this;
    this.isShowing = true;
    if (moment.focus !== shown?.focus || moment.settings !== shown.settings)
      session.exploreAlone(moment.focus, moment.settings);
    if (moment.cameras !== shown?.cameras) screen.cameras.set(moment.cameras);
    screen.maximized.set(moment.maximized);
    screen.panels.set(moment.panels);
    this.cursor.set(moment.cursor);
    this.shown = moment;
    this.isShowing = false;
  }

  private goTo(ms: number): void {
    const { voice, momentAt } = this;
    const time = clamp(ms, 0, this.opened.get()?.durationMs ?? 0);
    this.time.set(time);
    if (momentAt) this.show(momentAt(time));
    if (!voice || voice.seeking || voice.readyState === 0 || time >= 1000 * voice.duration) return;
    if (Math.abs(1000 * voice.currentTime - time) > DRIFT_MS) voice.currentTime = time / 1000;
    // A browser may refuse to sound a page that nobody has touched yet.
    if (this.playing.get() && voice.paused) voice.play().catch(() => {});
  }

  seek(ms: number): void {
    const wasPlaying = this.playing.get();
    this.pause();
    this.goTo(ms);
    if (wasPlaying && ms < (this.opened.get()?.durationMs ?? 0)) this.play();
  }

  play(): void {
    const durationMs = this.opened.get()?.durationMs ?? 0;
    const from = this.time.get() < durationMs ? this.time.get() : 0;
    const began = performance.now();
    this.pause();
    this.playing.set(true);
    this.timer = setInterval(() => {
      this.goTo(from + performance.now() - began);
      if (this.time.get() === durationMs) this.pause();
    }, TICK_MS);
  }

  pause(): void {
    clearInterval(this.timer);
    this.voice?.pause();
    this.playing.set(false);
    // I may change the view now, so all of it is shown anew next time.
    this.shown = undefined;
  }

  private release(): void {
    this.pause();
    URL.revokeObjectURL(this.opened.get()?.voiceUrl ?? '');
  }

  /** Returns me to where I was before. */
  close(): void {
    this.requests++;
    this.release();
    if (this.origin) this.show({ ...this.origin.moment, cursor: null });
    if (this.origin && !this.origin.alone) this.session.rejoin();
    this.origin = undefined;
    this.opened.set(null);
  }
}
