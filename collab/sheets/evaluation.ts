// An expert's sheet.
import { z } from 'zod';
import { newId, type SharedDoc } from '@/collab/doc';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import { selectedSchema } from '@/collab/study/selected';
import { viewSchema } from '@/collab/study/view';
import type { Picked } from '@/engine/evaluation/questions';
import { readEntries, writeEntry } from './sheet';

const timeSchema = z.number().min(0).max(8.64e15);
const answerSchema = z.union([z.number(), z.string().max(MAX_NOTE_CHARACTERS)]);

const findingSchema = z.object({
  task: z.string(),
  text: z.string().max(MAX_NOTE_CHARACTERS),
  /** The view in words. */
  label: z.string(),
  view: viewSchema,
  createdAt: timeSchema,
});

export const pickedSchema = z.object({
  participants: z.array(z.string()),
  selected: selectedSchema.nullable(),
  label: z.string().max(1000),
});

/** The text that was agreed to, and when. */
const consentSchema = z.object({ text: z.string(), at: timeSchema });

/** One stretch of work on a task. */
const visitSchema = z.object({
  task: z.string(),
  from: timeSchema,
  to: timeSchema.nullable(),
  finished: z.boolean(),
  /** When the clock was stopped for the task's standard questionnaire. */
  stoppedAt: timeSchema.optional(),
});

export type Answer = z.infer<typeof answerSchema>;
export type Finding = z.infer<typeof findingSchema> & { id: string };

export interface Timing {
  task: string;
  startedAt: number;
  finishedAt: number | null;
  /** Over the visits that have ended. */
  spentMs: number;
}

export interface ExpertSheet {
  /** The answers, by the id of their question. */
  answers: Partial<Record<string, Answer>>;
  /** The answers that were given by selecting. */
  picks: Partial<Record<string, Picked>>;
  consent: z.infer<typeof consentSchema> | null;
  /** Every stretch of work, the earliest first. */
  visits: z.infer<typeof visitSchema>[];
  findings: Finding[];
  timings: Timing[];
  /** The task being worked on. */
  current: string | null;
}

/** A sheet as its expert works on it. */
export type OwnExpertSheet = ExpertSheet & { drafts: Finding[] };

const readVisits = (doc: SharedDoc): [string, z.infer<typeof visitSchema>][] =>
  readEntries(doc, 'visit', visitSchema).sort(([, a], [, b]) => a.from - b.from);

/** For each task, the finding that is being typed, with the view at its last letter. */
export const readDrafts = (doc: SharedDoc): Finding[] =>
  readEntries(doc, 'draft', findingSchema).map(([task, draft]) => ({ ...draft, id: `draft-${task}` }));

/** `withDrafts` counts among the findings what was typed and not recorded. */
export function readExpertSheet(doc: SharedDoc, withDrafts = false): ExpertSheet {
  const drafts = withDrafts ? readDrafts(doc).filter(({ text }) => text.trim()) : [];
  const visits = readVisits(doc).map(([, visit]) => visit);
  const timings = new Map<string, Timing>();
  for (const { task, from, to, finished, stoppedAt } of visits) {
    const timing = timings.get(task) ?? { task, startedAt: from, finishedAt: null, spentMs: 0 };
    timings.set(task, {
      ...timing,
      finishedAt: finished ? to : timing.finishedAt,
      spentMs: timing.spentMs + Math.max(0, (stoppedAt ?? to ?? from) - from),
    });
  }
  return {
    answers: Object.fromEntries(readEntries(doc, 'answer', answerSchema)),
    picks: Object.fromEntries(readEntries(doc, 'pick', pickedSchema)),
    consent: readEntries(doc, 'consent', consentSchema).at(0)?.[1] ?? null,
    visits,
    findings: readEntries(doc, 'finding', findingSchema)
      .map(([id, finding]) => ({ ...finding, id }))
      .concat(drafts)
      .sort((a, b) => a.createdAt - b.createdAt),
    timings: [...timings.values()],
    current: visits.findLast(({ to }) => to === null)?.task ?? null,
  };
}

export const readOwnSheet = (doc: SharedDoc): OwnExpertSheet => ({ ...readExpertSheet(doc), drafts: readDrafts(doc) });

export function leaveTask(doc: SharedDoc, now: number, finished: boolean): void {
  for (const [id, visit] of readVisits(doc))
    if (visit.to === null) writeEntry(doc, 'visit', id, { ...visit, to: now, finished });
}

export function stopClock(doc: SharedDoc, now: number): void {
  for (const [id, visit] of readVisits(doc))
    if (visit.to === null) writeEntry(doc, 'visit', id, { ...visit, stoppedAt: now });
}

/** The server calls this when the evaluation ends, so that the time on an unfinished task counts too. */
export const endWork = (doc: SharedDoc): void => leaveTask(doc, Date.now(), false);

export function beginTask(doc: SharedDoc, task: string, now: number): void {
  leaveTask(doc, now, false);
  writeEntry(doc, 'visit', newId(), { task, from: now, to: null, finished: false });
}

export const setAnswer = (doc: SharedDoc, question: string, answer: Answer | null): void =>
  writeEntry(doc, 'answer', question, answer);

export const setPick = (doc: SharedDoc, question: string, pick: Picked | null): void =>
  writeEntry(doc, 'pick', question, pick);

export const giveConsent = (doc: SharedDoc, text: string, at: number): void =>
  writeEntry(doc, 'consent', 'given', { text, at });

export const addFinding = (doc: SharedDoc, finding: Omit<Finding, 'id'>): void =>
  writeEntry(doc, 'finding', newId(), finding);

export const setDraft = (doc: SharedDoc, draft: Omit<Finding, 'id'>): void =>
  writeEntry(doc, 'draft', draft.task, draft.text ? draft : null);

export const deleteFinding = (doc: SharedDoc, id: string): void => writeEntry(doc, 'finding', id, null);
