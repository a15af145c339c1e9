import type { Logger } from 'pino';
import { DOCUMENT_FORMAT, stampFormat, type RoomKind } from '@/collab/format';
import { addStartingBoards, adoptImport, announceChange } from '@/collab/study/defaults';
import { CLOSE } from '@/collab/sync/protocol';
import { Replica } from '@/collab/sync/replica';
import type { Sql } from '@/db/database';
import { loadDocument } from '@/db/queries/documents';
import { listImports, listRecordings } from '@/db/queries/recordings';
import { compareNames } from '@/engine/words';
import { refusal } from '@/server/refusal';
import { Room } from './room';

const IDLE_MS = 30_000;

interface Entry {
  loading: Promise<Room>;
  room?: Room;
  holders: number;
  timer?: NodeJS.Timeout;
}

/** The rooms that are in memory. Each is loaded once, and leaves again when it is idle and saved. */
export class Rooms {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly sql: Sql,
    private readonly log: Logger,
  ) {}

  /** Keeps a room in memory while `work` runs. */
  async use<T>(studyId: string, kind: RoomKind, work: (room: Room) => Promise<T>): Promise<T> {
    const name = `${studyId}/${kind}`;
    const entry = this.entries.get(name) ?? { loading: this.load(studyId, kind), holders: 0 };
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
    if (!room) return void this.entries.delete(name);
    entry.timer = setTimeout(
      () => (room.isSaved ? this.entries.delete(name) : this.release(name, entry)),
      IDLE_MS,
    ).unref();
  }

  private async load(studyId: string, kind: RoomKind): Promise<Room> {
    const key = { studyId, room: kind };
    const { snapshot, tail } = await loadDocument(this.sql, key);
    const replica = new Replica(kind, snapshot ? [snapshot, ...tail] : tail);
    if (replica.format !== null && replica.format > DOCUMENT_FORMAT) {
      throw refusal('CONFLICT', 'This study was saved by a newer JointGaze. Upgrade the server to open it.');
    }
    const room = new Room(this.sql, this.log, key, replica, tail.length);
    const isNew = replica.format === null;
    await room.edit((doc) => {
      if (isNew) stampFormat(doc);
      if (kind === 'analysis') addStartingBoards(doc, isNew);
    });
    // Also completes an import that a crash cut off between the database and the document.
    if (kind === 'analysis') await this.adoptImports(room);
    return room;
  }

  private async adoptImports(room: Room): Promise<void> {
    const imports = await listImports(this.sql, room.key.studyId);
    const recordings = await listRecordings(this.sql, room.key.studyId);
    await room.edit((doc) => {
      for (const { id, details } of imports) {
        const names = recordings.flatMap(({ importId, outline }) => (importId === id ? outline.participants : []));
        adoptImport(doc, {
          id,
          participants: [...new Set(names)].sort(compareNames),
          aois: details.aois,
          cuts: details.cuts,
        });
      }
    });
  }

  /** Call after changing a study in the database, so that open pages follow. */
  studyChanged(studyId: string): Promise<void> {
    return this.use(studyId, 'analysis', async (room) => {
      await this.adoptImports(room);
      await room.edit(announceChange);
    });
  }

  private loaded(): Room[] {
    return [...this.entries.values()].flatMap(({ room }) => room ?? []);
  }

  /** Makes a user's sockets connect again, so that a new role or name takes effect at once. */
  reconnect(userId: string, studyId?: string): void {
    for (const room of this.loaded()) {
      if (studyId !== undefined && room.key.studyId !== studyId) continue;
      for (const client of room.clients)
        if (client.user.id === userId) client.close(CLOSE.reconnect, 'Your access has changed.');
    }
  }

  /** Stops taking edits, and writes those that were taken. */
  async close(): Promise<void> {
    for (const room of this.loaded())
      for (const client of room.clients) client.close(CLOSE.reconnect, 'The server is stopping.');
    await Promise.all(this.loaded().map((room) => room.flush()));
  }
}
