// Coding rounds and evaluations. What each person enters in one is in a private room of the update log.
import type { RoundTrial } from '@/engine/agreement/units';
import { boolean, index, json, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { createdAt, ofStudy } from './studies';

export interface Category {
  id: string;
  name: string;
  description: string;
}

/** For each coder, a category's id or null for each of the round's participants. */
export type RevealedLabels = (string | null)[][];

export const rounds = pgTable(
  'rounds',
  {
    id: text().primaryKey(),
    ...ofStudy,
    name: text().notNull(),
    leadId: text().notNull(),
    /** The one that coders see first. */
    stimulus: text().notNull(),
    participants: json().$type<string[]>().notNull(),
    /** In a round of trials, one for each place in `participants`, which then names people more than once. */
    trials: json().$type<RoundTrial[]>(),
    categories: json().$type<Category[]>().notNull(),
    coders: json().$type<string[]>().notNull(),
    /** Null until the reveal, which copies the coders' sheets here. */
    labels: json().$type<RevealedLabels>(),
    ...createdAt,
  },
  (table) => [index().on(table.studyId)],
);

export const settlements = pgTable(
  'settlements',
  {
    roundId: text()
      .notNull()
      .references(() => rounds.id, { onDelete: 'cascade' }),
    participant: text().notNull(),
    /** Null leaves the participant out of the consensus. */
    category: text(),
    authorId: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.roundId, table.participant] })],
);

export interface Theme {
  name: string;
  /** Each as "expert/finding", by their ids. */
  findings: string[];
}

export const evaluations = pgTable(
  'evaluations',
  {
    id: text().primaryKey(),
    ...ofStudy,
    name: text().notNull(),
    moderatorId: text().notNull(),
    tasks: json().notNull(),
    consent: text().notNull().default(''),
    order: text({ enum: ['free', 'fixed', 'balanced'] })
      .notNull()
      .default('free'),
    /** Whether experts are asked to record a walk-through of their work. */
    records: boolean().notNull().default(false),
    themes: json().$type<Theme[]>().notNull().default([]),
    stage: text({ enum: ['preparing', 'running', 'closed'] })
      .notNull()
      .default('preparing'),
    /** Whether everyone in the study may read the answers. */
    shared: boolean().notNull().default(false),
    /** The study as it was when the evaluation closed. */
    versionId: text(),
    experts: json().$type<string[]>().notNull(),
    ...createdAt,
  },
  (table) => [index().on(table.studyId)],
);
