import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { fromNodeHeaders } from 'better-auth/node';
import { WebSocketServer, type WebSocket } from 'ws';
import { DOCUMENT_FORMAT } from '@/collab/format';
import { MAX_MESSAGE_BYTES } from '@/collab/sync/limits';
import { CLOSE } from '@/collab/sync/protocol';
import type { User } from '@/db/queries/users';
import { requireUser } from '@/server/access/authorize';
import { authorizeRoom, standingOf } from '@/server/access/rooms';
import { refusal, toRefusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { Client } from './client';

const PING_MS = 20_000;
const CLOSING_MS = 500;

const CLOSE_CODES: Record<string, number> = {
  UNAUTHORIZED: CLOSE.signedOut,
  NOT_FOUND: CLOSE.notFound,
  PRECONDITION_FAILED: CLOSE.outdated,
  CONFLICT: CLOSE.reconnect,
};

/** Any byte counts as an answer, since on a slow line a ping or its answer can wait behind a large message. */
function dropWhenSilent(socket: WebSocket, stream: Duplex): void {
  let answered = true;
  const timer = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS).unref();
  stream.on('data', () => (answered = true));
  socket.on('close', () => clearInterval(timer));
}

export interface SyncEndpoint {
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer, url: URL): Promise<void>;
  /** Gives sockets a moment to finish closing. */
  close(): Promise<void>;
}

/** Serves `/sync/STUDY/ROOM`. */
export function createSyncEndpoint({ database, identity, rooms, log }: Services): SyncEndpoint {
  const server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  return {
    async upgrade(request, stream, head, url) {
      const accept = (then: (socket: WebSocket) => void): void =>
        server.handleUpgrade(request, stream, head, (socket) => {
          // ws closes the socket after a broken frame; without a listener the error would end the process.
          socket.on('error', () => {});
          then(socket);
        });
      try {
        const [, , studyId = '', name = ''] = url.pathname.split('/');
        const findUser = async (): Promise<User> =>
          requireUser(await identity.userOf(fromNodeHeaders(request.headers)));
        const user = await findUser();
        await authorizeRoom(database.sql, user, studyId, name);
        if (Number(url.searchParams.get('format') ?? DOCUMENT_FORMAT) !== DOCUMENT_FORMAT) {
          throw refusal('PRECONDITION_FAILED', 'JointGaze has been updated. Reload this page.');
        }
        // The handshake is answered only now that the document is loaded. The role may have changed meanwhile.
        await rooms.use(studyId, name, async (room) => {
          // The client may come from a server that is further on. If only writing fails, it can still read.
          await room.journal.sync().catch(() => {});
          const standing = await standingOf(database.sql, user, studyId);
          const readOnly = await authorizeRoom(database.sql, user, studyId, name);
          const isStillEntitled = async (): Promise<boolean> => {
            try {
              return (await authorizeRoom(database.sql, await findUser(), studyId, name)) === readOnly;
            } catch (error) {
              return !toRefusal(error);
            }
          };
          const closed = stream.closed ? undefined : new Promise((resolve) => stream.once('close', resolve));
          accept((socket) => {
            dropWhenSilent(socket, stream);
            const wants = { nudges: url.searchParams.has('nudges'), parts: url.searchParams.has('parts') };
            room.join(new Client(socket, user, readOnly, wants, standing, isStillEntitled));
          });
          await closed;
        });
      } catch (error) {
        const refused = toRefusal(error);
        if (!refused) log.error({ err: error }, 'Could not open a room');
        // A close code, not an HTTP status: the stock provider would retry the latter for ever.
        accept((socket) =>
          socket.close(refused ? (CLOSE_CODES[refused.code] ?? CLOSE.refused) : CLOSE.reconnect, refused?.message),
        );
      }
    },
    async close() {
      const cutOff = setTimeout(() => server.clients.forEach((socket) => socket.terminate()), CLOSING_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(cutOff);
    },
  };
}
