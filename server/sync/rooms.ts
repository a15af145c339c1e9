import type { SharedDoc } from '@/collab/doc';
import { DOCUMENT_FORMAT, kindOfRoom, type RoomKind } from '@/collab/format';
import { readVersion } from '@/collab/history/decisions';
import { parseSheetRoom } from '@/collab/sheets/sheet';
import { announceChange } from '@/collab/study/defaults';
import { CLOSE, TOPICS, type Topic } from '@/collab/sync/protocol';
import { Replica, type Change } from '@/collab/sync/replica';
import { loadDocument, lockOf, updatesOf, type RoomKey } from '@/db/queries/documents';
import { AUTOMATIC_EVERY_MS, keepUnlessRecent } from '@/server/history/versions';
import { refusal } from '@/server/refusal';
import type { BusEvent, Whose } from './bus';
import { defaultsOf } from './defaults';
import { Room, type RoomSetting } from './room';

const IDLE_MS = 30_000;
const NUDGE_MS = 150;
/** With other servers: how often rooms read the log unasked, and in which of those sweeps rights are checked too. */
const SWEEP_MS = 2000;
const RIGHTS_EVERY = 15;

interface Entry {
  loading: Promise<Room>;
  room?: Room;
  holders: number;
  timer?: NodeJS.Timeout;
}

/** The rooms that are in memory. Each is loaded once, and leaves again when it is idle and saved. */
export class Rooms {
  private readonly entries = new Map<string, Entry>();
  private readonly dueNudges = new Set<string>();
  private sweeper: NodeJS.Timeout | undefined;

  constructor(
    private readonly setting: RoomSetting,
    private readonly idleMs = IDLE_MS,
  ) {
    const { bus } = setting;
    bus.listen((event) => this.follow(event));
    let sweeps = 0;
    const { wasCut } = bus;
    if (wasCut) this.sweeper = setInterval(() => this.sweep(wasCut(), ++sweeps % RIGHTS_EVERY === 0), SWEEP_MS).unref();
  }

  get size(): number {
    return this.entries.size;
  }

  /** Keeps a room in memory while `work` runs. */
  async use<T>(studyId: string, room: string, work: (room: Room) => Promise<T>): Promise<T> {
    const name = lockOf({ studyId, room });
    const entry = this.entries.get(name) ?? { loading: this.load({ studyId, room }), holders: 0 };
    this.entries.set(name, entry);
    entry.holders++;
    clearTimeout(entry.timer);
    try {
      return await work((entry.room = await entry.loading));
    } finally {
      if (--entry.holders === 0) this.release(name, entry);
    }
  }

  private release(name: string, entry: Entry): void {
    const { room } = entry;
    if (this.entries.get(name) !== entry) return;
    if (!room) return void this.entries.delete(name);
    entry.timer = setTimeout(
      () => (room.isSaved ? this.entries.delete(name) : this.release(name, entry)),
      this.idleMs,
    ).unref();
  }

  /** Reads a document, with every edit that has arrived at this server or been saved by another. */
  read<T>(studyId: string, roomName: string, selector: (doc: SharedDoc) => T): Promise<T> {
    return this.use(studyId, roomName, async (room) => {
      await room.journal.sync();
      return room.read(selector);
    });
  }

  /** A change by the server itself. */
  edit(studyId: string, roomName: string, command: (doc: SharedDoc) => void): Promise<void> {
    return this.use(studyId, roomName, (room) => room.journal.edit(command));
  }

  /** Call after changing a study in the database, so that open pages follow. */
  async studyChanged(studyId: string): Promise<void> {
    const addDefaults = await defaultsOf(this.setting.database.sql, { studyId, room: 'analysis' });
    await this.edit(studyId, 'analysis', (doc) => {
      addDefaults(doc);
      announceChange(doc);
    });
  }

  /** Tells a study's open pages that something outside the documents is worth fetching again. */
  nudge(studyId: string, topic: Topic): void {
    const key = `${studyId}/${topic}`;
    if (this.dueNudges.has(key)) return;
    this.dueNudges.add(key);
    setTimeout(() => {
      this.dueNudges.delete(key);
      this.everywhere({ type: 'nudge', studyId, topic });
    }, NUDGE_MS).unref();
  }

  /** Makes sockets connect again, so that a change of rights or name takes effect at once. */
  reconnect(whose: Whose): void {
    this.everywhere({ type: 'reconnect', whose });
  }

  /** Forgets the rooms of a study that has been deleted or rebuilt, or of one of its coding rounds or evaluations. */
  drop(studyId: string, activityId?: string): void {
    this.everywhere({ type: 'drop', whose: { studyId, activityId } });
  }

  /** Stops taking edits, and writes those that were taken. */
  async close(): Promise<void> {
    clearInterval(this.sweeper);
    await Promise.all(this.loaded().map((room) => room.drain()));
  }

  private everywhere(event: BusEvent): void {
    this.follow(event);
    this.setting.bus.publish(event);
  }

  private follow(event: BusEvent): void {
    const roomAt = (key: RoomKey): Room | undefined => this.entries.get(lockOf(key))?.room;
    switch (event.type) {
      case 'log':
        return void roomAt(event.key)
          ?.journal.sync()
          .catch(() => {});
      case 'hello':
        return roomAt(event.key)?.presence.publishAll();
      case 'presence':
        return roomAt(event.key)?.presence.receiveDistant(event.entries);
      case 'nudge':
        return roomAt({ studyId: event.studyId, room: 'analysis' })?.nudge(event.topic);
      case 'drop':
        return this.loaded(event.whose).forEach((room) => this.forget(room));
      case 'reconnect':
        for (const client of this.loaded(event.whose).flatMap((room) => [...room.clients]))
          if (client.user.id === (event.whose.userId ?? client.user.id))
            client.close(CLOSE.reconnect, 'Your access has changed.');
    }
  }

  /** Makes up for events that were lost. */
  private sweep(wasCut: boolean, checksRights: boolean): void {
    for (const room of this.loaded().filter(({ clients }) => clients.size > 0)) {
      room.journal.sync().catch(() => {});
      if (wasCut) for (const topic of TOPICS) room.nudge(topic);
      for (const client of wasCut || checksRights ? room.clients : [])
        void client.isStillEntitled().then((is) => is || client.close(CLOSE.reconnect, 'Your access has changed.'));
    }
  }

  private forget(room: Room): void {
    const entry = this.entries.get(lockOf(room.key));
    if (entry?.room === room) {
      clearTimeout(entry.timer);
      this.entries.delete(lockOf(room.key));
    }
    room.abandon();
  }

  private loaded({ studyId, activityId }: Whose = {}): Room[] {
    return [...this.entries.values()]
      .flatMap(({ room }) => room ?? [])
      .filter(
        ({ key }) =>
          key.studyId === (studyId ?? key.studyId) &&
          (!activityId || parseSheetRoom(key.room)?.activityId === activityId),
      );
  }

  /** What follows from a room's commits: nudges, and automatic versions. */
  private watcher(studyId: string, kind: RoomKind, room: () => Room): (batch: Change[]) => void {
    let versionAt = 0;
    return (batch) => {
      if (kind === 'sheet') return this.nudge(studyId, 'progress');
      const first = batch.find(({ deeds }) => deeds.length > 0);
      if (!first) return;
      this.nudge(studyId, 'history');
      if (kind !== 'analysis' || Date.now() - versionAt < AUTOMATIC_EVERY_MS) return;
      versionAt = Date.now();
      const before = room().read(readVersion);
      this.setting.database
        .transaction((sql) =>
          room()
            .journal.requireCurrent(sql)
            .then(() => keepUnlessRecent(sql, studyId, before)),
        )
        .then(
          (time) => {
            versionAt = time;
            this.nudge(studyId, 'history');
          },
          (error: unknown) => this.setting.log.error({ err: error, studyId }, 'Could not save an automatic version'),
        );
    };
  }

  private async load(key: RoomKey): Promise<Room> {
    const { database, bus } = this.setting;
    const kind = kindOfRoom(key.room);
    const stored = await database.withLock(lockOf(key), (sql) => loadDocument(sql, key));
    const replica = new Replica(kind, updatesOf(stored));
    if (replica.format !== null && replica.format > DOCUMENT_FORMAT)
      throw refusal('PRECONDITION_FAILED', 'This study was saved by a newer JointGaze. Upgrade the server to open it.');
    const room: Room = new Room(this.setting, key, replica, stored, {
      committed: this.watcher(key.studyId, kind, () => room),
      lost: () => this.forget(room),
    });
    await room.journal.edit(await defaultsOf(database.sql, key));
    bus.publish({ type: 'hello', key });
    return room;
  }
}
