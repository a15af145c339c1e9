// What is selected beside participants: one tagged value, and the four fields that held it in the first release.
import { z } from 'zod';
import type { Selected } from '@/engine/study/decisions';

export const spanSchema = z.tuple([z.number(), z.number()]).refine(([from, to]) => from < to);

const sequenceSchema = z.object({
  steps: z.array(z.string()).min(1),
  span: spanSchema.nullable(),
  viaOther: z.boolean(),
});

export const selectedSchema: z.ZodType<Selected> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('aois'), ids: z.array(z.string()).min(1) }),
  z.object({ kind: z.literal('transition'), from: z.string(), to: z.string(), viaOther: z.boolean() }),
  sequenceSchema.extend({ kind: z.literal('sequence') }),
]);

export const selectedAois = (ids: string[]): Selected | null => (ids.length > 0 ? { kind: 'aois', ids } : null);

const fourFieldsSchema = z.object({
  aois: z.array(z.string()).catch([]),
  transition: z.tuple([z.string(), z.string()]).nullable().catch(null),
  viaOther: z.boolean().catch(false),
  sequence: sequenceSchema.nullable().catch(null),
});

export type FourFields = z.infer<typeof fourFieldsSchema>;
export const FOUR_FIELDS = fourFieldsSchema.keyof().options;

/** Two people could fill two of the fields at once. The most specific one is then kept. */
export function fromFourFields(fields: object): Selected | null {
  const { aois, transition, viaOther, sequence } = fourFieldsSchema.parse(fields);
  if (sequence) return { kind: 'sequence', ...sequence };
  if (transition) return { kind: 'transition', from: transition[0], to: transition[1], viaOther };
  return selectedAois(aois);
}

export const toFourFields = (selected: Selected | null): FourFields => ({
  aois: selected?.kind === 'aois' ? selected.ids : [],
  transition: selected?.kind === 'transition' ? [selected.from, selected.to] : null,
  viaOther: selected?.kind === 'transition' && selected.viaOther,
  sequence: selected?.kind === 'sequence' ? sequenceSchema.parse(selected) : null,
});

/**
 * Migrates a stored focus as it is read, wherever it is: in a document, a version, a note, a task or a finding. Writing
 * `selected` removes the four fields, so where any of them is there, it is the newer.
 */
export const withSelected = (focus: unknown): unknown =>
  typeof focus === 'object' && focus !== null && FOUR_FIELDS.some((field) => field in focus)
    ? { ...focus, selected: fromFourFields(focus) }
    : focus;
