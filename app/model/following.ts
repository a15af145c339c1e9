import { shownTip } from '@/app/ui/tip';
import type { StudySession } from '@/collab/client/session';
import { createStore, type WritableStore } from '@/collab/client/store';
import { newId } from '@/collab/doc';
import { placeOf } from '@/collab/study/focus';
import type { Cameras, SavedView } from '@/collab/study/view';

export interface Screen {
  cameras: WritableStore<Cameras>;
  maximized: WritableStore<string | null>;
  panels: WritableStore<string[] | null>;
  player: { close(): void };
}

/** Shows me what someone else sees until I move, and tells my own followers what I see. */
export class Following {
  /** A client's id. */
  readonly leader = createStore<number | null>(null);
  readonly presenting = createStore(false);
  /** Where I was before. */
  private origin: { view: SavedView; alone: boolean; panels: string[] | null } | undefined;
  /** Whether I follow a presentation, and so stop when it does. */
  private isAudience = false;
  private copying = false;

  constructor(
    private readonly session: StudySession,
    private readonly screen: Screen,
  ) {}

  /** Works until the returned function is called. */
  run(): () => void {
    const { session, screen } = this;
    const stops = [
      ...[session.view.moves, session.alone, screen.cameras, screen.maximized].map((store) =>
        store.subscribe(() => this.copying || this.stop()),
      ),
      ...[
        session.focus,
        session.settings,
        session.alone,
        screen.cameras,
        screen.maximized,
        screen.panels,
        session.presence.peers,
        shownTip,
      ].map((store) => store.subscribe(() => this.publish())),
      session.presence.peers.subscribe(() => this.keepUp()),
    ];
    return () => stops.forEach((stop) => stop());
  }

  private get view(): SavedView {
    const { session, screen } = this;
    return {
      // A task that is limited to some views shows their board, whichever is asked for.
      focus: { ...session.focus.get(), ...(screen.panels.get() && { board: session.presence.own.board }) },
      settings: session.alone.get() ? session.settings.get() : {},
      cameras: screen.cameras.get(),
      maximized: screen.maximized.get(),
    };
  }

  private publish(): void {
    const { presence } = this.session;
    const followed = presence.peers.get().some(({ following }) => following === presence.clientId);
    const tip = followed ? (shownTip.get()?.tip ?? null) : null;
    presence.set({
      view: followed ? this.view : null,
      panels: this.screen.panels.get(),
      tip,
      alone: this.session.alone.get(),
    });
  }

  private copy(view: SavedView, alone: boolean): void {
    this.copying = true;
    if (alone) this.session.exploreAlone(view.focus, view.settings);
    else {
      this.session.view.goTo(placeOf(view.focus));
      this.session.rejoin();
    }
    this.screen.cameras.set(view.cameras);
    this.screen.maximized.set(view.maximized);
    this.copying = false;
  }

  private copied = '';

  private keepUp(): void {
    if (this.leader.get() === null) return;
    const peer = this.session.presence.peers.get().find(({ clientId }) => clientId === this.leader.get());
    if (!peer || peer.coding || (this.isAudience && !peer.presenting)) return this.stop();
    this.isAudience ||= peer.presenting !== null;
    const json = JSON.stringify([peer.view, peer.alone]);
    if (peer.view && json !== this.copied) this.copy(peer.view, peer.alone);
    if (peer.view) this.screen.panels.set(peer.panels);
    this.copied = json;
  }

  follow(clientId: number): void {
    this.screen.player.close();
    if (this.leader.get() === null)
      this.origin = { view: this.view, alone: this.session.alone.get(), panels: this.screen.panels.get() };
    [this.isAudience, this.copied] = [false, ''];
    this.present(false);
    this.leader.set(clientId);
    this.session.presence.set({ following: clientId });
    this.keepUp();
  }

  /** Leaves me at the view that I was shown last. */
  stop(): void {
    if (this.leader.get() !== null) this.screen.panels.set(this.origin?.panels ?? null);
    this.leader.set(null);
    this.session.presence.set({ following: null });
  }

  /** Stops, and returns to where I was before. */
  goBack(): void {
    this.stop();
    if (this.origin) this.copy(this.origin.view, this.origin.alone);
  }

  /** I present my own view, and not the one that I am following, which may be an expert's answer. */
  present(on: boolean): void {
    if (on && this.leader.get() !== null) this.goBack();
    this.presenting.set(on);
    this.session.presence.set({ presenting: on ? newId() : null });
  }
}
