import { z } from 'zod';
import type { SharedDoc } from '@/collab/doc';
import { fieldsOf } from '@/collab/history/differences';
import { FOUR_FIELDS, selectedSchema, spanSchema, withSelected } from './selected';
import { trialSchema } from './experiment';

export const FOCUS = 'focus';
/** One flat key, "panel/setting", for each view setting. */
export const SETTINGS = 'settings';

/**
 * Where people are looking and what is selected. Each field is one value: of two selections made at the same moment
 * one wins, where a merge would show something that nobody chose.
 */
const fieldsSchema = z.object({
  /** Null unless replaying. While it plays, it was at `ms` when the server's clock said `since`. */
  playhead: z
    .object({ ms: z.number().min(0), speed: z.number().min(0.05).max(100), since: z.number().nullable() })
    .nullable()
    .catch(null),
  stimulus: z.string().nullable().catch(null),
  board: z.string().nullable().catch(null),
  /** The grouping that views colour and compare by; null for the main one. */
  grouping: z.string().nullable().catch(null),
  /** The one group that views show, if it is in that grouping. */
  only: z.string().nullable().catch(null),
  /** The variable that views compare by, in place of groups. */
  condition: z.string().nullable().catch(null),
  /** Whether views take the stimuli together that have the open one's AOIs. */
  pooled: z.boolean().catch(false),
  /** The one trial that is being looked at. It holds while its participant alone is selected. */
  trial: trialSchema.nullable().catch(null),
  /** The first is the one that others are compared with. */
  participants: z.array(z.string()).catch([]),
  selected: selectedSchema.nullable().catch(null),
  timeWindow: spanSchema.nullable().catch(null),
});

export const focusSchema = z.preprocess(withSelected, fieldsSchema);
export type Focus = z.infer<typeof focusSchema>;

/** Where someone looks. Each person has their own, and the document has that of the editor who acted last. */
export type Place = Pick<Focus, 'board' | 'stimulus' | 'playhead'>;
export const placeOf = ({ board, stimulus, playhead }: Place): Place => ({ board, stimulus, playhead });

export type Selection = Pick<Focus, 'participants' | 'selected'>;
export const selectionOf = ({ participants, selected }: Selection): Selection => ({ participants, selected });

/**
 * AOIs and times mean nothing on another stimulus, so these fields are stored for each, as "field/stimulus". The first
 * release stored them bare. A bare one is of the document's own stimulus, and is moved at the next write.
 */
const BY_STIMULUS = ['selected', 'timeWindow'];

const keyOf = (field: string, stimulus: string | null): string =>
  stimulus !== null && BY_STIMULUS.includes(field) ? `${field}/${stimulus}` : field;

/** The focus as it is on a stimulus, by default the document's own. */
export function readFocus(doc: SharedDoc, on?: string | null): Focus {
  const stored: Record<string, unknown> = doc.getMap(FOCUS).toJSON();
  const bare = fieldsOf(withSelected(stored));
  const own = fieldsSchema.shape.stimulus.parse(stored.stimulus);
  const stimulus = on ?? own;
  const valueOf = (field: string): unknown =>
    field in bare && (own ?? stimulus) === stimulus ? bare[field] : stored[keyOf(field, stimulus)];
  return fieldsSchema.parse({ ...bare, selected: valueOf('selected'), timeWindow: valueOf('timeWindow') });
}

/** `shown` is the stimulus that the writer sees, for a document that names none yet. */
export function setFocus(doc: SharedDoc, change: Partial<Focus>, shown: string | null = null): void {
  const focus = doc.getMap(FOCUS);
  const before = readFocus(doc);
  const put = (fields: Partial<Focus>, stimulus: string | null): void => {
    for (const [field, value] of Object.entries(fields)) {
      const key = keyOf(field, stimulus);
      if (JSON.stringify(focus.get(key) ?? null) !== JSON.stringify(value)) focus.set(key, value);
    }
  };
  doc.transact(() => {
    const bare = [...BY_STIMULUS, ...FOUR_FIELDS].filter((field) => focus.has(field));
    const owner = before.stimulus ?? shown;
    if (bare.length > 0 && (owner !== null || 'selected' in change)) {
      for (const field of bare) focus.delete(field);
      put({ selected: before.selected, timeWindow: before.timeWindow }, owner);
    }
    put(change, change.stimulus === undefined ? before.stimulus : change.stimulus);
  });
}

/** A stored focus, with its fields under the new names of their stimuli. */
export const onRenamedStimuli = (
  stored: Record<string, unknown>,
  names: ReadonlyMap<string, string>,
): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(stored).map(([key, value]) => [
      key.replace(/(?<=^\w+\/).*/s, (name) => names.get(name) ?? name),
      value,
    ]),
  );

/** Removes the time window of every stimulus, for when times count from another event. */
export function clearTimeWindows(doc: SharedDoc): void {
  const focus = doc.getMap(FOCUS);
  doc.transact(() => {
    for (const key of [...focus.keys()]) if (key.split('/')[0] === 'timeWindow') focus.delete(key);
  });
}

export const settingsSchema = z.record(z.string(), z.unknown()).catch({});
export type Settings = z.infer<typeof settingsSchema>;

export const readSettings = (doc: SharedDoc): Settings => doc.getMap(SETTINGS).toJSON();

/** Each view checks the values against its own schema. */
export const settingsOf = (settings: Settings, panel: string): Settings =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) =>
      key.startsWith(`${panel}/`) ? [[key.slice(panel.length + 1), value]] : [],
    ),
  );

export function setSetting(doc: SharedDoc, panel: string, name: string, value: unknown): void {
  doc.getMap(SETTINGS).set(`${panel}/${name}`, value);
}

export function replaceSettings(doc: SharedDoc, settings: Settings): void {
  const map = doc.getMap(SETTINGS);
  doc.transact(() => {
    map.clear();
    for (const [key, value] of Object.entries(settings)) map.set(key, value);
  });
}
