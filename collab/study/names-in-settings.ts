// The settings of views that hold participants' names. Any other setting stays as it is, even if it equals a name:
// participants, stimuli and choices can all be called 1, 2 and 3.
import { fieldsOf } from '@/collab/history/differences';
import type { Settings } from './focus';

/** Each function returns null for what names an erased participant. */
export interface NameRules {
  /** Renames a participant, or a scanpath's key such as "p1 (2)". */
  name(name: string): string | null;
  prose(text: string): string;
  isStimulus(name: string): boolean;
}

/** `unit` is the setting of the same view that says what its lines or graphs stand for. Undefined drops the setting. */
type Rule = (value: unknown, rules: NameRules, unit: unknown) => unknown;
type TextRule = (text: string, rules: NameRules, unit: unknown) => string | null;

/** Applies a rule to a string, or to each string of a list. */
const strings =
  (rule: TextRule): Rule =>
  (value, ...context) => {
    if (Array.isArray(value))
      return value.flatMap((item: unknown): unknown =>
        typeof item === 'string' ? (rule(item, ...context) ?? []) : [item],
      );
    return typeof value === 'string' ? (rule(value, ...context) ?? undefined) : value;
  };

/** Renames the part of an id that lies between a prefix and a suffix. */
function renameWithin(id: string, from: number, to: number, rules: NameRules): string | null {
  const renamed = rules.name(id.slice(from, to));
  return renamed && id.slice(0, from) + renamed + id.slice(to);
}

const scanpathKey: TextRule = (key, rules) => rules.name(key);

/** A side of a flow is "scanpath/KEY", or else a group. */
const flowSide: TextRule = (id, rules) =>
  id.startsWith('scanpath/') ? renameWithin(id, 'scanpath/'.length, id.length, rules) : id;

/** A line of the metric views is "KEY on STIMULUS", a participant or a stimulus. */
const metricLine: TextRule = (id, rules, unit) => {
  if (unit === 'stimulus' && rules.isStimulus(id)) return id;
  for (const end of [id.length, ...[...id.matchAll(/(?= on )/g)].map(({ index }) => index).toReversed()]) {
    const renamed = renameWithin(id, 0, end, rules);
    if (renamed !== id) return renamed;
  }
  return id;
};

/** A transition graph is "KEY", "KEY/PART", a group or a stimulus. */
const graph: TextRule = (id, rules, unit) => {
  if (unit === 'stimulus' && rules.isStimulus(id)) return id;
  const whole = rules.name(id);
  const part = /\/\d+$/.exec(id);
  return whole === id && part ? renameWithin(id, 0, part.index, rules) : whole;
};

/** A list of two scanpaths in the sequence view, and the two sides of a diff in the transition graphs. */
const pair: Rule = (value, ...context) => {
  const { sides } = fieldsOf(value);
  if (!Array.isArray(sides)) return strings(scanpathKey)(value, ...context);
  const renamed = sides.map((side) => ({ ...fieldsOf(side), id: strings(graph)(fieldsOf(side).id, ...context) }));
  return renamed.every(({ id }) => id !== undefined) ? { ...fieldsOf(value), sides: renamed } : undefined;
};

const valuesOf =
  (rule: Rule): Rule =>
  (value, ...context) =>
    Object.fromEntries(Object.entries(fieldsOf(value)).map(([key, inner]) => [key, rule(inner, ...context)]));

/** An AOI's name is prose, so what points to an AOI by its name must change with it. */
const aoiName: TextRule = (name, rules) => rules.prose(name);
const axis: TextRule = (key, rules) => key.replace(/(?<=^(?:\w+\/)?aoi\/\w+\/).*/s, (name) => rules.prose(name));
const byAxis: Rule = (value, ...context) =>
  Object.fromEntries(Object.entries(fieldsOf(value)).map(([key, inner]) => [axis(key, ...context), inner]));

const RULES = new Map<string, Rule>([
  ['of', strings(flowSide)],
  ['against', strings(flowSide)],
  ['removed', strings(metricLine)],
  // Participants are picked in the shared selection, so a bare name here is a stimulus.
  ['picked', (value, rules) => strings(metricLine)(value, rules, 'stimulus')],
  ['chosen', strings(graph)],
  ['marked', strings(graph)],
  ['pair', pair],
  ['leftOut', valuesOf(strings(scanpathKey))],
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
      const renamed = rule ? rule(value, rules, settings[`${view}/unit`]) : value;
      return renamed === undefined ? [] : [[key, renamed]];
    }),
  );
