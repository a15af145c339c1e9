// A trial's variables. Names and values are compared without regard to letter case.
import { numberIn, type StudyAttribute } from '@/engine/recording/attributes';
import type { Attribute, Scanpath } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import type { DerivedVariable } from './plan';

export const isSameName = (a: string, b: string): boolean => a === b || a.toLowerCase() === b.toLowerCase();

/** 1 and 1.0 are one value. */
export const isSameValue = (a: string, b: string): boolean => isSameName(a, b) || numberIn(a) === numberIn(b);

const OWN_NAMES = ['participant', 'stimulus', 'trial'] as const;

/** Undefined where the trial has no value. Its own three names count as variables too. */
export function valueOf(path: Scanpath, variable: string): string | undefined {
  const { attributes = [] } = path;
  const found =
    attributes.find(([name]) => name === variable) ?? attributes.find(([name]) => isSameName(name, variable));
  const own = found ? undefined : OWN_NAMES.find((name) => isSameName(name, variable));
  return (own ? path[own] : found?.[1]) || undefined;
}

/** A later value takes the place of an earlier one of the same name. */
export const withAttributes = (earlier: readonly Attribute[] = [], later: readonly Attribute[]): Attribute[] => [
  ...new Map([...earlier, ...later]),
];

export const variablesOf = (paths: readonly Pick<Scanpath, 'attributes'>[]): string[] => {
  const names = new Set<string>();
  for (const { attributes = [] } of paths) for (const [name] of attributes) names.add(name);
  return [...names];
};

/** A bin holds its lower end. */
export const binNames = (breaks: readonly number[]): string[] =>
  [...breaks.keys(), breaks.length].map((i) =>
    i === 0
      ? `under ${breaks[0]}`
      : i === breaks.length
        ? `${breaks[i - 1]} or more`
        : `${breaks[i - 1]} to under ${breaks[i]}`,
  );

/** Empty where there is no value. */
export function derivedValue({ breaks, renames }: DerivedVariable, source: string | undefined): string {
  if (!source) return '';
  if (breaks.length === 0) return renames.find(([from]) => isSameName(from, source))?.[1] ?? source;
  const number = numberIn(source);
  return Number.isNaN(number) ? '' : binNames(breaks)[breaks.filter((each) => each <= number).length];
}

/** The study's attributes, with those that are derived from them. */
export function withDerived(attributes: StudyAttribute[], derived: readonly DerivedVariable[]): StudyAttribute[] {
  return derived.reduce((known, variable) => {
    const source = known.find(({ name }) => isSameName(name, variable.source));
    if (!source) return known;
    const found = new Set(source.levels.map((level) => derivedValue(variable, level)).filter(Boolean));
    const levels =
      variable.breaks.length > 0
        ? binNames(variable.breaks).filter((bin) => found.has(bin))
        : [...found].sort(compareNames);
    const values = source.values.map(([owner, value]): [string, string] => [owner, derivedValue(variable, value)]);
    return [
      ...known.filter(({ name }) => name !== variable.name),
      { name: variable.name, of: source.of, values, levels },
    ];
  }, attributes);
}
