import { z } from 'zod';
import type { SharedDoc } from '@/collab/doc';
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

export const readFocus = (doc: SharedDoc): Focus => focusSchema.parse(doc.getMap(FOCUS).toJSON());

export function setFocus(doc: SharedDoc, change: Partial<Focus>): void {
  const focus = doc.getMap(FOCUS);
  doc.transact(() => {
    if ('selected' in change) for (const field of FOUR_FIELDS) focus.delete(field);
    for (const [key, value] of Object.entries(change)) {
      if (JSON.stringify(focus.get(key)) !== JSON.stringify(value)) focus.set(key, value);
    }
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
