import type { StudySession } from '@/collab/client/session';
import { createStore } from '@/collab/client/store';
import type { Focus } from '@/collab/study/focus';
import { clamp } from '@/engine/numbers';

/**
 * The playhead. The document holds where and when it was set going, and each page works out the rest, so playing
 * sends nothing. It has its own stores, so that only what moves with it is drawn again on every frame.
 */
export class Playback {
  /** Null unless replaying. */
  readonly time = createStore<number | null>(null);
  readonly playing = createStore(false);
  private endMs = 0;
  private frame = 0;

  /** `clockOffsetMs` is how far the server's clock is ahead of this browser's. */
  constructor(
    private readonly session: StudySession,
    private readonly clockOffsetMs: number,
  ) {}

  get speed(): number {
    return this.session.focus.get().playhead?.speed ?? 1;
  }

  /** Keeps time for a recording of this length, until the returned function is called. */
  follow(endMs: number): () => void {
    this.endMs = endMs;
    const stop = this.session.focus.subscribe(() => this.tick());
    this.tick();
    return () => {
      stop();
      cancelAnimationFrame(this.frame);
    };
  }

  private tick(): void {
    cancelAnimationFrame(this.frame);
    const { playhead } = this.session.focus.get();
    const elapsed = playhead?.since
      ? Math.max(0, Date.now() + this.clockOffsetMs - playhead.since) * playhead.speed
      : 0;
    const time = playhead && Math.min(this.stopAfter(playhead.ms), playhead.ms + elapsed);
    this.playing.set(!!playhead?.since && time !== this.stopAfter(playhead.ms));
    this.time.set(time);
    if (this.playing.get()) this.frame = requestAnimationFrame(() => this.tick());
  }

  private put(ms: number, playing: boolean, speed = this.speed): void {
    this.session.setFocus({
      playhead: {
        ms: clamp(Math.round(ms), 0, this.endMs),
        speed,
        since: playing ? Date.now() + this.clockOffsetMs : null,
      },
    });
  }

  /** A replay stops at the end of the time window, unless it began beyond that. */
  private stopAfter(ms: number): number {
    const to = this.session.focus.get().timeWindow?.[1] ?? Infinity;
    return Math.min(ms <= to ? to : Infinity, this.endMs);
  }

  private get start(): number {
    return this.session.focus.get().timeWindow?.[0] ?? 0;
  }

  /** The moment whose video frame and AOIs are shown, also when not replaying. */
  get moment(): number {
    return this.time.get() ?? this.start;
  }

  /** The playhead as it stands now, to be returned to later. */
  get paused(): Focus['playhead'] {
    const ms = this.time.get();
    return ms === null ? null : { ms: Math.round(ms), speed: this.speed, since: null };
  }

  toggle(): void {
    this.tick();
    const playing = this.playing.get();
    this.put(!playing && this.moment >= this.stopAfter(0) ? this.start : this.moment, !playing);
  }

  /** Pauses there. */
  seek(ms: number): void {
    this.put(ms, false);
  }

  setSpeed(speed: number): void {
    this.put(this.moment, this.playing.get(), speed);
  }

  end(): void {
    this.session.setFocus({ playhead: null });
  }
}
