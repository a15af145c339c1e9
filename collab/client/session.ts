import { createDoc, type SharedDoc } from '@/collab/doc';
import { META } from '@/collab/format';
import { NOTES, readThreads, RESOLVED } from '@/collab/notes/notes';
import { AOIS, readAois } from '@/collab/study/aois';
import { BOARDS, PANELS, readBoards } from '@/collab/study/boards';
import { CUTS, readCuts } from '@/collab/study/cuts';
import { readRevision } from '@/collab/study/defaults';
import {
  FOCUS,
  readFocus,
  readSettings,
  replaceSettings,
  setFocus,
  setSetting,
  SETTINGS,
  type Focus,
  type Settings,
} from '@/collab/study/focus';
import { GROUPINGS, readGroupings } from '@/collab/study/groupings';
import { GROUPS, MEMBERSHIP } from '@/collab/study/groups';
import { PARTICIPANTS, readParticipants } from '@/collab/study/participants';
import { Connection, hasUnsavedEdits, worstStatus, type SaveStatus, type ServerAddress } from './connection';
import { History } from './history';
import { Presence } from './presence';
import { createStore, observe, select } from './store';

/** One person's live view of a study: what the documents say, and the ways to change it. */
export class StudySession {
  readonly status = createStore<SaveStatus>({ state: 'connecting' });
  readonly loaded = createStore(false);
  readonly alone = createStore(false);
  readonly history = new History();
  readonly presence;
  readonly aois;
  readonly cuts;
  readonly participants;
  readonly groupings;
  readonly boards;
  readonly threads;
  readonly revision;
  /** The focus of everyone who is together, whether or not I am. */
  readonly sharedFocus;
  readonly focus;
  readonly settings;
  private readonly analysis: Connection;
  private readonly annotations: Connection;
  /** Takes the place of the analysis document for focus and settings while I explore alone. */
  private readonly own = createDoc();
  private mayEdit = true;

  constructor(server: ServerAddress, studyId: string) {
    this.analysis = new Connection(server, studyId, 'analysis');
    this.annotations = new Connection(server, studyId, 'annotations');
    const rooms = [this.analysis, this.annotations];
    for (const room of rooms) {
      room.status.subscribe(() => this.status.set(worstStatus(rooms.map(({ status }) => status.get()))));
      room.loaded.subscribe(() => this.loaded.set(rooms.every(({ loaded }) => loaded.get())));
    }
    const { doc } = this.analysis;
    this.presence = new Presence(this.analysis.provider);
    this.aois = select(doc, [AOIS], readAois);
    this.cuts = select(doc, [CUTS], readCuts);
    this.participants = select(doc, [PARTICIPANTS], readParticipants);
    this.groupings = select(doc, [GROUPINGS, GROUPS, MEMBERSHIP], readGroupings);
    this.boards = select(doc, [BOARDS, PANELS], readBoards);
    this.revision = select(doc, [META], readRevision);
    this.threads = select(this.annotations.doc, [NOTES, RESOLVED], readThreads);
    this.sharedFocus = select(doc, [FOCUS], readFocus);
    this.focus = createStore(readFocus(doc));
    this.settings = createStore(readSettings(doc));
    for (const source of [doc, this.own]) observe(source, [FOCUS, SETTINGS], () => this.readView());
    this.history.track(doc, [AOIS, CUTS, PARTICIPANTS, GROUPINGS, GROUPS, MEMBERSHIP, BOARDS, PANELS, SETTINGS]);
    this.history.track(this.annotations.doc, [NOTES, RESOLVED]);
  }

  private get viewDoc(): SharedDoc {
    return this.alone.get() ? this.own : this.analysis.doc;
  }

  /** Someone who cannot edit sees the shared view until they change it, which detaches them. */
  private viewToChange(): SharedDoc {
    if (!this.mayEdit && !this.alone.get()) this.exploreAlone();
    return this.viewDoc;
  }

  private readView(): void {
    this.focus.set(readFocus(this.viewDoc));
    this.settings.set(readSettings(this.viewDoc));
  }

  /** Runs a command on the analysis document, as one step of undo. */
  edit<T>(command: (doc: SharedDoc) => T, gesture?: string): T {
    return this.history.record(this.analysis.doc, command, gesture);
  }

  annotate<T>(command: (doc: SharedDoc) => T): T {
    return this.history.record(this.annotations.doc, command);
  }

  /** Selects or navigates. Undo skips it. */
  setFocus(change: Partial<Focus>): void {
    setFocus(this.viewToChange(), change);
  }

  setSetting(panel: string, name: string, value: unknown): void {
    this.history.record(this.viewToChange(), (doc) => setSetting(doc, panel, name, value), `${panel}/${name}`);
  }

  /** For a setting that is a selection within its panel. Undo skips it. */
  selectInPanel(panel: string, name: string, value: unknown): void {
    setSetting(this.viewToChange(), panel, name, value);
  }

  /** Detaches my focus and view settings, starting from those given or else from what I see now. */
  exploreAlone(focus: Focus = this.focus.get(), settings: Settings = this.settings.get()): void {
    setFocus(this.own, focus);
    replaceSettings(this.own, settings);
    this.alone.set(true);
    this.readView();
  }

  rejoin(): void {
    this.alone.set(false);
    this.readView();
  }

  allowEditing(allowed: boolean): void {
    this.mayEdit = allowed;
  }

  /** For leaving a study within the page: edits that are still on their way get there first. */
  closeWhenSaved(): void {
    const attempt = (): void => {
      if (hasUnsavedEdits(this.status.get())) return;
      stop();
      this.close();
    };
    const stop = this.status.subscribe(attempt);
    attempt();
  }

  close(): void {
    this.presence.close();
    this.analysis.close();
    this.annotations.close();
  }
}
