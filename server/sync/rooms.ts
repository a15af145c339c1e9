import { DOCUMENT_FORMAT, kindOfRoom } from '@/collab/format';
import { parseSheetRoom } from '@/collab/sheets/sheet';
import { CLOSE, TOPICS, type Topic } from '@/collab/sync/protocol';
import { contentsOf, loadDocument, lockOf, type RoomKey } from '@/db/queries/documents';
import { refusal } from '@/server/refusal';
import { AutomaticVersions } from './automatic-versions';
import type { BusEvent, ClientFilter } from './bus';
import { addDefaults } from './defaults';
import { Document } from './document';
import type { CommandName, OperationInput, OperationOutput, ReadName } from './operations';
import { Room, type RoomSetting } from './room';

const IDLE_MS = 30_000;
const NUDGE_MS = 150;
/** With other servers: how often rooms read the log unasked, and in which of those sweeps rights are checked too. */
const SWEEP_MS = 2000;
const RIGHTS_EVERY = 15;

interface LoadedRoom {
  loading: Promise<Room>;
  room?: Room;
  holders: number;
  timer?: NodeJS.Timeout;
}

/** The rooms that are in memory. Each is loaded once, and leaves again when it is idle and saved. */
export class Rooms {
  private readonly entries = new Map<string, LoadedRoom>();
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

  private release(name: string, entry: LoadedRoom): void {
    const { room } = entry;
    if (this.entries.get(name) !== entry) return;
    if (!room) return void this.entries.delete(name);
    entry.timer = setTimeout(() => (room.isSaved ? this.forget(room) : this.release(name, entry)), this.idleMs).unref();
  }

  /** Reads a document, with every edit that has arrived at this server or been saved by another. */
  read<Name extends ReadName>(
    studyId: string,
    roomName: string,
    name: Name,
    input: OperationInput<Name>,
  ): Promise<OperationOutput<Name>> {
    return this.use(studyId, roomName, async (room) => {
      await room.sync();
      return room.document.run(name, input);
    });
  }

  /** A change by the server itself. */
  edit<Name extends CommandName>(
    studyId: string,
    roomName: string,
    name: Name,
    input: OperationInput<Name>,
  ): Promise<void> {
    return this.use(studyId, roomName, (room) => room.journal.edit(name, input));
  }

  /** Commits the edits to a study that have arrived at this server, for those who read its logs. */
  async flush(studyId: string): Promise<void> {
    await Promise.all(this.loaded({ studyId }).map((room) => room.sync()));
  }

  /** Call after changing a study in the database, so that open pages follow. */
  studyChanged(studyId: string): Promise<void> {
    return this.use(studyId, 'analysis', (room) => addDefaults(this.setting, room, 'study-changed'));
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
  reconnect(filter: ClientFilter): void {
    this.everywhere({ type: 'reconnect', filter });
  }

  /** Forgets the rooms of a study that has been deleted or rebuilt, or of one of its coding rounds or evaluations. */
  drop(studyId: string, activityId?: string): void {
    this.everywhere({ type: 'drop', filter: { studyId, activityId } });
  }

  /** Stops taking edits, and writes those that were taken. */
  async close(): Promise<void> {
    clearInterval(this.sweeper);
    const drain = ({ loading }: LoadedRoom): Promise<void> => loading.then((room) => room.drain()).catch(() => {});
    await Promise.all([...this.entries.values()].map(drain));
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
        return this.loaded(event.filter).forEach((room) => this.forget(room));
      case 'reconnect':
        for (const client of this.loaded(event.filter).flatMap((room) => [...room.clients]))
          if (client.user.id === (event.filter.userId ?? client.user.id))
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
    room.close();
  }

  private loaded({ studyId, activityId }: ClientFilter = {}): Room[] {
    return [...this.entries.values()]
      .flatMap(({ room }) => room ?? [])
      .filter(
        ({ key }) =>
          key.studyId === (studyId ?? key.studyId) &&
          (!activityId || parseSheetRoom(key.room)?.activityId === activityId),
      );
  }

  private async load(key: RoomKey): Promise<Room> {
    const { database, files, bus, log } = this.setting;
    const { studyId } = key;
    const kind = kindOfRoom(key.room);
    const stored = await database.withLocks([lockOf(key)], (sql) => loadDocument(sql, key));
    const document = new Document(kind, await files.readContents(contentsOf(stored)));
    const versions = new AutomaticVersions(this.setting, () => this.nudge(studyId, 'history'));
    const room: Room = new Room(this.setting, key, document, stored, {
      lost: () => this.forget(room),
      logged: async (batch) => {
        bus.publish({ type: 'log', key });
        if (kind === 'sheet') this.nudge(studyId, 'progress');
        if (batch.some(({ deeds }) => deeds.length > 0)) this.nudge(studyId, 'history');
        if (kind === 'analysis') await versions.keepStateBefore(room, batch);
      },
    });
    document.onError = (error) => {
      log.error({ err: error, ...key }, 'The thread of a document failed');
      this.forget(room);
    };
    try {
      if (((await document.run('format', undefined)) ?? 0) > DOCUMENT_FORMAT)
        throw refusal(
          'PRECONDITION_FAILED',
          'This study was saved by a newer JointGaze. Upgrade the server to open it.',
        );
      if (kind === 'analysis') await addDefaults(this.setting, room, 'loaded');
      else await room.journal.edit('stampIfNew', undefined);
    } catch (error) {
      room.close();
      throw error;
    }
    bus.publish({ type: 'hello', key });
    return room;
  }
}
