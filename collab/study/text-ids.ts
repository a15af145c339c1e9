// The first release stored a participant in a view's settings as part of a text, such as "p1 (2) on map". Documents,
// versions and notes still hold such ids. No view writes them, so this list never grows.
import { fieldsOf } from '@/collab/history/differences';

/** Each function returns null for what names an erased participant. */
export interface NameRules {
  participant(name: string): string | null;
  /** Renames a participant, or a scanpath's key such as "p1 (2)". */
  name(name: string): string | null;
  prose(text: string): string;
  isStimulus(name: string): boolean;
}

/** `unit` is the setting of the same view that says what its lines or graphs stand for. Undefined drops the setting. */
export type Rule = (value: unknown, rules: NameRules, unit: unknown) => unknown;
export type TextRule = (text: string, rules: NameRules, unit: unknown) => string | null;

/** Applies a rule to a string, or to each string of a list. */
export const strings =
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

export const TEXT_ID_RULES: [setting: string, rule: Rule][] = [
  ['of', strings(flowSide)],
  ['against', strings(flowSide)],
  ['removed', strings(metricLine)],
  // Participants are picked in the shared selection, so a bare name here is a stimulus.
  ['picked', strings((id: string, rules: NameRules): string | null => metricLine(id, rules, 'stimulus'))],
  ['chosen', strings(graph)],
  ['marked', strings(graph)],
  ['pair', pair],
  ['leftOut', valuesOf(strings(scanpathKey))],
];
