import { createDoc, type SharedDoc } from '@/collab/doc';
import { META } from '@/collab/format';
import { DECISION_ROOTS, docOf, type Contents } from '@/collab/history/decisions';
import { makeJoint, watchJoint } from '@/collab/notes/joint';
import { NOTE_ROOTS, readThreads } from '@/collab/notes/notes';
import { AOIS, readAois } from '@/collab/study/aois';
import { BOARDS, PANELS, readBoards } from '@/collab/study/boards';
import { CUTS, readCuts } from '@/collab/study/cuts';
import { readRevision } from '@/collab/study/defaults';
import { EXPERIMENT, readExperiment } from '@/collab/study/experiment';
import { clearTimeWindows, FOCUS, readFocus, setSetting, type Focus, type Settings } from '@/collab/study/focus';
import { GROUPINGS, readGroupings } from '@/collab/study/groupings';
import { GROUPS, MEMBERSHIP } from '@/collab/study/groups';
import { PARTICIPANTS, readParticipants } from '@/collab/study/participants';
import { hasRoomFor, TOO_LARGE } from '@/collab/sync/limits';
import type { Topic } from '@/collab/sync/protocol';
import { Connection, hasUnsavedEdits, worstStatus, type SaveStatus, type ServerAddress } from './connection';
import { sheetOn, type Sheet } from './open-sheet';
import { Presence } from './presence';
import { createStore, sameItems, select, type Store } from './store';
import { UndoHistory } from './undo';
import { View } from './view';

/** Also calls `then` if the edits were refused, since waiting would not help. */
function onceSaved(status: Store<SaveStatus>, then: () => void): void {
  const attempt = (): void => {
    if (hasUnsavedEdits(status.get())) return;
    stop();
    then();
  };
  const stop = status.subscribe(attempt);
  attempt();
}

export interface SessionOptions {
  /** Decides whether edits that an earlier page left are taken up. */
  can?: { edit: boolean; comment: boolean };
  /** A saved version, to show in place of the analysis as it is now. Notes stay live. */
  version?: Contents;
  /** False for an expert, who is not shown the team's notes. */
  withNotes?: boolean;
  onNudge?(topic: Topic): void;
}

/** One person's live view of a study: what the documents say, and the ways to change it. */
export class StudySession {
  readonly status = createStore<SaveStatus>({ state: 'connecting' });
  readonly loaded = createStore(false);
  readonly stranded = createStore(false);
  readonly history = new UndoHistory();
  readonly progress;
  readonly presence;
  readonly aois;
  readonly cuts;
  readonly experiment;
  readonly participants;
  readonly groupings;
  readonly boards;
  readonly threads;
  readonly revision;
  /** The document's own focus, at the place of the editor who acted last. */
  readonly sharedFocus;
  readonly view;
  readonly alone;
  readonly focus;
  readonly settings;
  private readonly analysis: Connection;
  private readonly annotations: Pick<Connection, 'doc'>;
  private readonly rooms = new Set<Connection>();
  /** The analysis document, or a version's. */
  private readonly doc: SharedDoc;

  constructor(
    private readonly server: ServerAddress,
    private readonly studyId: string,
    { can = { edit: true, comment: true }, version, withNotes = true, onNudge }: SessionOptions = {},
  ) {
    this.analysis = this.connect('analysis', can.edit);
    this.annotations = withNotes ? this.connect('annotations', can.comment) : { doc: createDoc() };
    if (onNudge) this.analysis.onNudge = onNudge;
    const rooms = [...this.rooms];
    for (const room of rooms) room.loaded.subscribe(() => this.loaded.set(rooms.every(({ loaded }) => loaded.get())));
    const doc = (this.doc = version ? docOf(version) : this.analysis.doc);
    this.view = new View(doc, !withNotes);
    this.loaded.subscribe(() => this.view.land(version !== undefined));
    this.progress = this.analysis.progress;
    this.presence = new Presence(this.analysis.provider);
    this.aois = select(doc, [AOIS], readAois, sameItems);
    this.cuts = select(doc, [CUTS], readCuts);
    this.experiment = select(doc, [EXPERIMENT], readExperiment);
    this.participants = select(doc, [PARTICIPANTS], readParticipants);
    this.groupings = select(doc, [GROUPINGS, GROUPS, MEMBERSHIP], readGroupings);
    this.boards = select(doc, [BOARDS, PANELS], readBoards);
    this.revision = select(this.analysis.doc, [META], readRevision);
    this.threads = select(this.annotations.doc, NOTE_ROOTS, readThreads);
    this.sharedFocus = select(doc, [FOCUS], readFocus);
    this.alone = this.view.alone;
    this.focus = this.view.focus;
    this.settings = this.view.settings;
    this.history.track(doc, DECISION_ROOTS);
    this.history.track(this.annotations.doc, NOTE_ROOTS);
  }

  private connect(room: string, mayWrite: boolean): Connection {
    const connection = new Connection(this.server, this.studyId, room, mayWrite);
    this.rooms.add(connection);
    for (const store of [connection.status, connection.stranded]) store.subscribe(() => this.report());
    return connection;
  }

  private report(): void {
    const rooms = [...this.rooms];
    this.status.set(worstStatus(rooms.map(({ status }) => status.get())));
    this.stranded.set(rooms.some(({ stranded }) => stranded.get()));
  }

  /** Runs a command on the analysis document, as one step of undo. */
  edit<T>(command: (doc: SharedDoc) => T, gesture?: string): T {
    return this.history.record(this.doc, command, gesture);
  }

  /** Throws, and changes nothing, if the server would have no room for the edit. The check takes as long as the edit. */
  editInBulk<T>(command: (doc: SharedDoc) => T): T {
    if (!hasRoomFor(this.doc, command)) throw new Error(TOO_LARGE);
    return this.edit(command);
  }

  annotate<T>(command: (doc: SharedDoc) => T, gesture?: string): T {
    return this.history.record(this.annotations.doc, command, gesture);
  }

  /** Undo skips it, or it would take colleagues' words along. */
  makeJoint(note: string): void {
    makeJoint(this.annotations.doc, note);
  }

  watchJoint(note: string, listener: Parameters<typeof watchJoint>[2]): () => void {
    return watchJoint(this.annotations.doc, note, listener);
  }

  /** The save status covers it while it is open. */
  openSheet<T>(room: string, read: (doc: SharedDoc) => T, mayWrite = true): Sheet<T> {
    const connection = this.connect(room, mayWrite);
    return sheetOn(connection, read, () =>
      onceSaved(connection.status, () => {
        this.rooms.delete(connection);
        connection.close();
        this.report();
      }),
    );
  }

  /** Selects or navigates. Undo skips it. */
  setFocus(change: Partial<Focus>): void {
    this.view.set(change);
  }

  clearTimeWindows(): void {
    clearTimeWindows(this.view.docToChange());
    this.view.set({ timeWindow: null });
  }

  setSetting(panel: string, name: string, value: unknown): void {
    this.history.record(this.view.docToChange(), (doc) => setSetting(doc, panel, name, value), `${panel}/${name}`);
  }

  /** Writes a setting that is a selection within its panel. Undo skips it. */
  selectInPanel(panel: string, name: string, value: unknown): void {
    setSetting(this.view.docToChange(), panel, name, value);
  }

  exploreAlone(focus?: Focus, settings?: Settings): void {
    this.view.exploreAlone(focus, settings);
  }

  rejoin(): void {
    this.view.rejoin();
  }

  allowEditing(allowed: boolean): void {
    this.view.mayEdit = allowed;
  }

  /** Whether a reload would lose none of my edits. */
  get keepsEdits(): boolean {
    return [...this.rooms].every((room) => room.keepsEdits);
  }

  /** Forgets the edits that are kept in the browser. */
  discardUnsaved(): void {
    for (const room of this.rooms) room.discardUnsaved();
  }

  reconnect(): void {
    for (const room of this.rooms) room.reconnect();
  }

  /** Resolves once my edits so far have arrived, as they must before a version is saved. Rejects if they cannot now. */
  settled(): Promise<void> {
    return new Promise((resolve, reject) => {
      const attempt = (): void => {
        const status = this.status.get();
        if (status.state === 'saving') return;
        stop();
        if (hasUnsavedEdits(status))
          reject(new Error('Your latest edits have not been saved yet. Try again once the page says Saved.'));
        else resolve();
      };
      const stop = this.status.subscribe(attempt);
      attempt();
    });
  }

  /** Closes once the edits that are on their way have arrived, as when leaving a study within the page. */
  closeWhenSaved(): void {
    onceSaved(this.status, () => this.close());
  }

  close(): void {
    this.presence.close();
    for (const room of this.rooms) room.close();
  }
}
