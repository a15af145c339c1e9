// What people decide about trials. Each entry is one value under "KIND/ID", so concurrent edits never blend.
import { z } from 'zod';
import { newId, type SharedDoc } from '@/collab/doc';
import { AOI_COLORS, nextColor } from '@/collab/palette';
import type { Placement } from '@/engine/aoi/placement';
import type { Experiment } from '@/engine/study/decisions';
import type { AoiRole, Convention, TrialReference } from '@/engine/trials/plan';
import { readAois } from './aois';
import { colorSchema } from './order';

export const EXPERIMENT = 'experiment';
export const CONVENTION = 'convention';
export const PERIOD_IN_USE = 'period';

const name = z.string().min(1);
const reason = z.string().catch('');
export const trialSchema = z.object({ participant: z.string(), stimulus: z.string(), trial: z.string() });

type Lists = Omit<Experiment, 'convention' | 'period'>;
export type EntryKind = keyof Lists;
export type EntryOf<Kind extends EntryKind> = Lists[Kind][number] extends infer Entry
  ? Entry extends unknown
    ? Omit<Entry, 'id'>
    : never
  : never;

const SCHEMAS = {
  periods: z.object({
    name,
    fromEvent: name.nullable(),
    fromOffsetMs: z.number(),
    toEvent: name.nullable(),
    toOffsetMs: z.number(),
    fixedLength: z.boolean(),
  }),
  rules: z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('variable'),
      variable: name,
      operator: z.enum(['=', '!=', '<', '<=', '>', '>=']),
      values: z.array(z.string()).min(1),
      reason,
    }),
    z.object({ kind: z.literal('lost'), most: z.number().min(0).max(1), reason }),
    z.object({ kind: z.literal('fixations'), least: z.number().min(0), reason }),
  ]),
  exclusions: trialSchema.extend({ reason }),
  marks: trialSchema.partial({ participant: true, trial: true }).extend({ name, ms: z.number() }),
  derived: z.object({
    name,
    source: name,
    breaks: z.array(z.number()),
    renames: z.array(z.tuple([z.string(), z.string()])),
  }),
  roles: z.object({ name, variable: name, color: colorSchema }),
  placements: z.object({ stimulus: z.string(), left: z.number(), top: z.number(), scale: z.number().positive() }),
};

const stampSchema = z.object({ createdAt: z.number() }).catch({ createdAt: 0 });

export function readExperiment(doc: SharedDoc): Experiment {
  const map = doc.getMap(EXPERIMENT);
  const entries = [...map]
    .map(([id, value]) => ({ id, value, ...stampSchema.parse(value) }))
    .sort((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1));
  const list = <T>(kind: EntryKind, schema: z.ZodType<T>): (T & { id: string })[] =>
    entries.flatMap(({ id, value }) => {
      const entry = id.startsWith(`${kind}/`) ? schema.safeParse(value).data : undefined;
      return entry ? [{ ...entry, id }] : [];
    });
  const periods = list('periods', SCHEMAS.periods);
  return {
    convention: z.enum(['jointgaze', 'prolab', 'dataviewer']).catch('jointgaze').parse(map.get(CONVENTION)),
    period: periods.find(({ id }) => id === map.get(PERIOD_IN_USE))?.id ?? null,
    periods,
    rules: list('rules', SCHEMAS.rules),
    exclusions: list('exclusions', SCHEMAS.exclusions),
    marks: list('marks', SCHEMAS.marks),
    derived: list('derived', SCHEMAS.derived),
    roles: list('roles', SCHEMAS.roles),
    placements: list('placements', SCHEMAS.placements),
  };
}

/** Adds an entry, or with an id replaces that one. It returns the id. */
export function putEntry<Kind extends EntryKind>(
  doc: SharedDoc,
  kind: Kind,
  entry: EntryOf<Kind>,
  id = `${kind}/${newId()}`,
): string {
  const map = doc.getMap(EXPERIMENT);
  map.set(id, { ...SCHEMAS[kind].parse(entry), createdAt: stampSchema.parse(map.get(id)).createdAt || Date.now() });
  return id;
}

export function deleteEntries(doc: SharedDoc, ids: readonly string[]): void {
  doc.transact(() => ids.forEach((id) => doc.getMap(EXPERIMENT).delete(id)));
}

export function setConvention(doc: SharedDoc, convention: Convention): void {
  doc.getMap(EXPERIMENT).set(CONVENTION, convention);
}

/** Null takes each trial whole. */
export function choosePeriod(doc: SharedDoc, id: string | null): void {
  doc.getMap(EXPERIMENT).set(PERIOD_IN_USE, id);
}

/** Two people can exclude one trial at once, so it may have several entries. */
export function includeTrials(doc: SharedDoc, trials: readonly TrialReference[]): void {
  const keyOf = ({ participant, stimulus, trial }: TrialReference): string =>
    JSON.stringify([participant, stimulus, trial]);
  const wanted = new Set(trials.map(keyOf));
  deleteEntries(
    doc,
    readExperiment(doc).exclusions.flatMap((each) => (wanted.has(keyOf(each)) ? [each.id] : [])),
  );
}

export function excludeTrials(doc: SharedDoc, trials: readonly TrialReference[], why = ''): void {
  doc.transact(() => {
    includeTrials(doc, trials);
    for (const trial of trials) putEntry(doc, 'exclusions', { ...trial, reason: why });
  });
}

export function addRole(doc: SharedDoc, role: AoiRole): string {
  const used = [...readAois(doc), ...readExperiment(doc).roles].map(({ color }) => color);
  return putEntry(doc, 'roles', { ...role, color: nextColor(AOI_COLORS, used) });
}

/** Null puts the images back where their files say. */
export function placeImages(doc: SharedDoc, stimuli: readonly string[], placement: Placement | null): void {
  doc.transact(() => {
    for (const stimulus of stimuli) {
      if (placement) putEntry(doc, 'placements', { ...placement, stimulus }, `placements/${stimulus}`);
      else deleteEntries(doc, [`placements/${stimulus}`]);
    }
  });
}
