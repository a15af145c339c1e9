// PGlite, set up to sync each commit to the disk, which it does not do by itself.
import fs from 'node:fs';
import { PGlite, types, type Extension } from '@electric-sql/pglite';
import { RETRY_PAUSES_MS } from '@/db/disk';

interface Stream {
  /** Node's descriptor of the file. */
  nfd: number;
  isWrite: boolean;
}

/** The parts of Emscripten's file system for Node that are changed here. */
interface NodeFileSystem {
  stream_ops: { fsync?(stream: Stream): number };
  node_ops: { rename(...args: unknown[]): void };
  /** Turns Node's errors into those that PostgreSQL expects. */
  tryFSOperation(operation: () => void): void;
}

type PreRun = (module: { NODEFS: NodeFileSystem }) => void;

/** Emscripten's `fsync` calls `stream_ops.fsync`, which its file system for Node lacks. */
function addSync(system: NodeFileSystem): void {
  system.stream_ops.fsync = ({ nfd, isWrite }) => {
    const sync = (): void => (isWrite ? fs.fdatasyncSync(nfd) : fs.fsyncSync(nfd));
    try {
      system.tryFSOperation(sync);
    } catch (error) {
      // PostgreSQL opens only folders for reading here, and Windows and some network disks cannot sync those.
      if (isWrite) throw error;
    }
    return 0;
  };
}

/** It has the reason of `retryWhileBusy`, but PostgreSQL's calls must block. */
function retryRenames({ node_ops: operations }: NodeFileSystem): void {
  const { rename } = operations;
  operations.rename = (...args) => {
    for (const pauseMs of RETRY_PAUSES_MS) {
      try {
        return rename(...args);
      } catch {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
      }
    }
    rename(...args);
  };
}

const durability: Extension = {
  name: 'durability',
  async setup(_, options: { preRun: PreRun[] }) {
    const change: PreRun = ({ NODEFS }) => {
      addSync(NODEFS);
      if (process.platform === 'win32') retryRenames(NODEFS);
    };
    return { emscriptenOpts: { ...options, preRun: [...options.preRun, change] } };
  },
};

const SETTINGS = [
  // The default method is `fdatasync`, which does nothing under Emscripten.
  'wal_sync_method=fsync',
  // A recycled file of the write-ahead log would keep what has been erased.
  'wal_recycle=off',
  // The system caches the files too, so the default of 128 MB would only hold memory.
  'shared_buffers=16MB',
];

export const openInstance = (folder: string): Promise<PGlite> =>
  PGlite.create(folder, {
    extensions: { durability },
    // `-F` turns syncing off.
    startParams: [
      ...PGlite.defaultStartParams.filter((parameter) => parameter !== '-F'),
      ...SETTINGS.flatMap((setting) => ['-c', setting]),
    ],
    // PGlite's own conversions to and from hexadecimal manage about 2 MB/s.
    serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}` },
    parsers: { [types.BYTEA]: (hex: string) => new Uint8Array(Buffer.from(hex.slice(2), 'hex')) },
  });
