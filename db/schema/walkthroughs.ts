import { boolean, index, integer, json, pgTable, primaryKey, text, timestamp } from 'drizzle-orm/pg-core';
import type { Cue } from '@/engine/evaluation/transcript';
import { bytea } from './documents';
import { ofStudy } from './studies';

/** A recording of what one person saw, did and said. */
export const walkthroughs = pgTable(
  'walkthroughs',
  {
    id: text().primaryKey(),
    ...ofStudy,
    authorId: text().notNull(),
    name: text().notNull(),
    /** With this, it is an expert's, and only they and the moderator get it. */
    evaluationId: text(),
    /** The walk-through that it answers. */
    replyTo: text(),
    /** The study as it was when the recording stopped. */
    versionId: text(),
    /** The media type of the voice, if there is one. */
    voiceType: text(),
    startedAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
    durationMs: integer().notNull().default(0),
    pieces: integer().notNull().default(0),
    bytes: integer().notNull().default(0),
    /** Whether it takes no more pieces. One whose page was closed never gets this, and is whole all the same. */
    ended: boolean().notNull().default(false),
    transcript: json().$type<Cue[]>().notNull().default([]),
  },
  (table) => [index().on(table.studyId)],
);

/** About two seconds of a walk-through. The voices of all its pieces, joined in order, are one sound file. */
export const walkthroughPieces = pgTable(
  'walkthrough_pieces',
  {
    walkthroughId: text()
      .notNull()
      .references(() => walkthroughs.id, { onDelete: 'cascade' }),
    number: integer().notNull(),
    /** As JSON. */
    steps: text().notNull(),
    voice: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.walkthroughId, table.number] })],
);
