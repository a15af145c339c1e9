// What people write goes into `json` columns: `jsonb` refuses some strings, and reorders keys.
import { bigint, index, json, pgTable, primaryKey, text, timestamp } from 'drizzle-orm/pg-core';
import { createdAt, ofStudy, type media } from './studies';

/** Who did what, as sentences. */
export const deeds = pgTable(
  'deeds',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    ...ofStudy,
    authorId: text().notNull(),
    text: text().notNull(),
    view: text(),
    mentions: text().array(),
    ...createdAt,
  },
  (table) => [index().on(table.studyId, table.createdAt)],
);

/** The recordings and pictures that a study had at some moment. */
export interface Holdings {
  imports: string[];
  media: (typeof media.$inferSelect)[];
}

export const versions = pgTable(
  'versions',
  {
    id: text().primaryKey(),
    ...ofStudy,
    /** Null for an automatic one. */
    name: text(),
    authorId: text(),
    /** The hash of a file with the decisions as JSON. */
    decisionsFile: text().notNull(),
    holdings: json().$type<Holdings>().notNull(),
    ...createdAt,
  },
  (table) => [index().on(table.studyId, table.createdAt)],
);

export const reviews = pgTable(
  'reviews',
  {
    id: text().primaryKey(),
    ...ofStudy,
    versionId: text()
      .notNull()
      .references(() => versions.id, { onDelete: 'cascade' }),
    requesterId: text().notNull(),
    reviewerId: text().notNull(),
    message: text().notNull(),
    /** Null while it waits. */
    verdict: text({ enum: ['approved', 'changes'] }),
    remark: text().notNull().default(''),
    decidedAt: timestamp({ withTimezone: true }),
    ...createdAt,
  },
  (table) => [index().on(table.studyId)],
);

/** The notes that each person has read. */
export const readNotes = pgTable(
  'read_notes',
  { ...ofStudy, userId: text().notNull(), noteId: text().notNull() },
  (table) => [primaryKey({ columns: [table.studyId, table.userId, table.noteId] })],
);
