import { bigint, customType, index, pgTable, primaryKey, text, timestamp } from 'drizzle-orm/pg-core';
import { ofStudy } from './studies';

const bytea = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' });

/** The append-only log of every change to every shared document. */
export const updates = pgTable(
  'updates',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    ...ofStudy,
    room: text().notNull(),
    /** The authenticated user, or null for the server. */
    authorId: text(),
    data: bytea().notNull(),
    createdAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [index().on(table.studyId, table.room, table.id)],
);

/** A document as of one log entry, so that opening it need not replay the log before that. */
export const snapshots = pgTable(
  'snapshots',
  {
    ...ofStudy,
    room: text().notNull(),
    upTo: bigint({ mode: 'number' }).notNull(),
    data: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.room] })],
);
