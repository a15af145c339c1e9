import { sql } from 'drizzle-orm';
import { bigint, customType, index, pgTable, primaryKey, text, timestamp } from 'drizzle-orm/pg-core';
import { ofStudy } from './studies';

export const bytea = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' });

/** The columns of a `Content`. */
const content = { data: bytea().notNull(), file: text() };

/** The append-only log of every change to every shared document. */
export const updates = pgTable(
  'updates',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    ...ofStudy,
    room: text().notNull(),
    /** The authenticated user, or null for the server. */
    authorId: text(),
    ...content,
    createdAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [
    index().on(table.studyId, table.room, table.id),
    index()
      .on(table.file)
      .where(sql`file is not null`),
  ],
);

/** A document as of one log entry, so that opening it need not replay the log before that. */
export const snapshots = pgTable(
  'snapshots',
  {
    ...ofStudy,
    room: text().notNull(),
    upTo: bigint({ mode: 'number' }).notNull(),
    ...content,
  },
  (table) => [primaryKey({ columns: [table.studyId, table.room] })],
);
