import {
  bigint,
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  type AnyPgColumn,
} from 'drizzle-orm/pg-core';
import type { Cut } from '@/engine/aoi/files/entry';
import type { ReadOptions } from '@/engine/formats/options';
import type { ParticipantRow } from '@/engine/recording/attributes';
import type { Counts, Outline } from '@/engine/recording/summary';
import { users } from './identity';
import type { Renames } from '@/engine/recording/renames';

export const STUDY_ROLES = ['owner', 'editor', 'commenter', 'viewer'] as const;
export type StudyRole = (typeof STUDY_ROLES)[number];

export const createdAt = { createdAt: timestamp({ withTimezone: true }).notNull().defaultNow() };
const cascade = { onDelete: 'cascade' } as const;

export const studies = pgTable('studies', {
  id: text().primaryKey(),
  name: text().notNull(),
  simulated: boolean().notNull().default(false),
  /** Read-only for everyone. */
  archived: boolean().notNull().default(false),
  /** The last log entry from before history was kept in sentences, until those have been worked out. */
  undescribedUpTo: bigint({ mode: 'number' }),
  ...createdAt,
});

export const ofStudy = {
  studyId: text()
    .notNull()
    .references((): AnyPgColumn => studies.id, cascade),
};

export const members = pgTable(
  'members',
  {
    ...ofStudy,
    userId: text()
      .notNull()
      .references(() => users.id, cascade),
    /** Null for someone who was removed, or an administrator who only visited: their notes still need a name. */
    role: text({ enum: STUDY_ROLES }),
    /** Whether this viewer came by an evaluation's link alone, and so may open only that evaluation. */
    expertOnly: boolean().notNull().default(false),
    ...createdAt,
  },
  (table) => [primaryKey({ columns: [table.studyId, table.userId] }), index().on(table.userId)],
);

export const invitations = pgTable('invitations', {
  id: text().primaryKey(),
  tokenHash: text().notNull().unique(),
  /** With neither study nor role, it invites one person to make an account. */
  studyId: text().references(() => studies.id, cascade),
  role: text({ enum: STUDY_ROLES }),
  /** Whoever accepts also becomes an expert in this evaluation. */
  evaluationId: text(),
  /** The first to accept also becomes the reviewer of this request. */
  reviewId: text(),
  /** Whoever accepts also becomes a coder in this round. */
  roundId: text(),
  inviterId: text(),
  expiresAt: timestamp({ withTimezone: true }).notNull(),
  ...createdAt,
});

export interface ImportDetails {
  counts: Counts;
  /** How the files were read. */
  formats: { layout: string; name: string; options: ReadOptions }[];
  warnings: string[];
  participantRows: ParticipantRow[];
  originals: { name: string; hash: string; size: number }[];
  /** The cuts in its AOI files. The shared document gets a copy, which people then edit. */
  cuts?: Cut[];
  /** The hash of the file with its samples, saccades and blinks. */
  samplesFile?: string;
  /** Absent if it was read before events, samples and the trials' own AOIs were kept. */
  keepsTrials?: boolean;
  /** From the names in its files to those that people have given since. */
  renames?: Renames;
}

export const imports = pgTable(
  'imports',
  {
    id: text().primaryKey(),
    position: integer().generatedAlwaysAsIdentity(),
    ...ofStudy,
    details: jsonb().$type<ImportDetails>().notNull(),
    /** The hash of a file with the AOIs that came with it, of which the shared document gets a copy too. */
    aoisFile: text(),
    /** It is no longer part of the study, but versions still show it. */
    removed: boolean().notNull().default(false),
    ...createdAt,
  },
  (table) => [index().on(table.studyId)],
);

/** The scanpaths that one import brought for one stimulus, as a file in the store. They never change. */
export const recordings = pgTable(
  'recordings',
  {
    importId: text()
      .notNull()
      .references(() => imports.id, cascade),
    stimulus: text().notNull(),
    hash: text().notNull(),
    outline: jsonb().$type<Outline>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.stimulus] })],
);

/** A stimulus's image or video, and participants' own videos of it. */
export const media = pgTable(
  'media',
  {
    ...ofStudy,
    stimulus: text().notNull(),
    /** Empty for the stimulus's own. */
    participant: text().notNull().default(''),
    hash: text().notNull(),
    type: text().notNull(),
    width: integer().notNull(),
    height: integer().notNull(),
    /** Only an image has a thumbnail. */
    thumbnailHash: text(),
    /** Only a video has a duration and a frame rate. */
    durationMs: integer(),
    frameRate: doublePrecision(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.stimulus, table.participant] })],
);

/** How each person last had files of one layout read. */
export const readOptions = pgTable(
  'read_options',
  {
    userId: text()
      .notNull()
      .references(() => users.id, cascade),
    layout: text().notNull(),
    options: jsonb().$type<ReadOptions>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.layout] })],
);
