// Erasing and renaming in the settings of views. A setting that merely equals a name stays as it is: participants,
// stimuli and choices can all be called 1, 2 and 3.
import { fieldsOf } from '@/collab/history/differences';
import type { Settings } from './focus';
import { strings, TEXT_ID_RULES, type NameRules, type Rule, type TextRule } from './text-ids';

/** Renames each reference (`engine/study/references.ts`) in a value. One to an erased participant becomes undefined. */
function renameReferences(value: unknown, rules: NameRules): unknown {
  if (Array.isArray(value))
    return value.map((item) => renameReferences(item, rules)).filter((item) => item !== undefined);
  if (typeof value !== 'object' || value === null) return value;
  const { participant } = fieldsOf(value);
  if (typeof participant === 'string') {
    const renamed = rules.participant(participant);
    return renamed === null ? undefined : { ...value, participant: renamed };
  }
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, inner]) => [key, renameReferences(inner, rules)])
      .filter(([, inner]) => inner !== undefined),
  );
}

/** An AOI's name is prose, so what points to an AOI by its name must change with it. */
const aoiName: TextRule = (name, rules) => rules.prose(name);
const axis: TextRule = (key, rules) => key.replace(/(?<=^(?:\w+\/)?aoi\/\w+\/).*/s, (name) => rules.prose(name));
const byAxis: Rule = (value, ...context) =>
  Object.fromEntries(Object.entries(fieldsOf(value)).map(([key, inner]) => [axis(key, ...context), inner]));

const RULES = new Map<string, Rule>([
  ...TEXT_ID_RULES,
  ['aoi', strings(aoiName)],
  ...['added', 'order', 'hidden', 'inverted', 'colorBy'].map((name): [string, Rule] => [name, strings(axis)]),
  ['weights', byAxis],
  ['brushes', byAxis],
]);

export const renameInSettings = (settings: Settings, rules: NameRules): Settings =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) => {
      const [view, name] = key.split('/');
      const rule = RULES.get(name);
      const referred = renameReferences(value, rules);
      const renamed = rule && referred !== undefined ? rule(referred, rules, settings[`${view}/unit`]) : referred;
      return renamed === undefined ? [] : [[key, renamed]];
    }),
  );
