// The rules by which trials are kept, and how they are said.
import { numberIn } from '@/engine/recording/attributes';
import type { Scanpath } from '@/engine/recording/scanpath';
import { count } from '@/engine/words';
import { OPERATORS, type TrialRule } from './plan';
import { isSameValue, valueOf } from './variables';

export type VariableRule = Extract<TrialRule, { kind: 'variable' }>;

export const OPERATOR_NAMES: Record<VariableRule['operator'], string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is under',
  '<=': 'is at most',
  '>': 'is over',
  '>=': 'is at least',
};

export const comparesNumbers = (operator: VariableRule['operator']): boolean => operator !== '=' && operator !== '!=';

/** A trial without a value meets only "is not". */
export function meets(path: Scanpath, { variable, operator, values }: VariableRule): boolean {
  const value = valueOf(path, variable);
  if (!comparesNumbers(operator))
    return (value !== undefined && values.some((each) => isSameValue(each, value))) === (operator === '=');
  const difference = numberIn(value ?? '') - numberIn(values[0]);
  return (operator.startsWith('<') ? difference < 0 : difference > 0) || (operator.endsWith('=') && difference === 0);
}

/** From text such as "condition=a,b" or "rt<2000". Undefined if it has no such form. */
export function parseRule(text: string): VariableRule | undefined {
  const [, variable, sign, rest] = /^([^=<>]+?)\s*(!=|<=|>=|=|<|>)(.*)$/s.exec(text.trim()) ?? [];
  const operator = OPERATORS.find((each) => each === sign);
  if (!operator || rest.trim() === '' || (comparesNumbers(operator) && Number.isNaN(numberIn(rest)))) return undefined;
  const values = (comparesNumbers(operator) ? [rest] : rest.split(',')).map((value) => value.trim());
  return { kind: 'variable', variable, operator, values, reason: '' };
}

const percent = (share: number): string => `${Number((share * 100).toFixed(2))}%`;

/** What a trial that is kept is like, such as "correct is 1". */
export function describeRule(rule: TrialRule): string {
  if (rule.kind === 'lost') return `at most ${percent(rule.most)} lost`;
  if (rule.kind === 'fixations') return `at least ${count(rule.least, 'fixation')}`;
  return `${rule.variable} ${OPERATOR_NAMES[rule.operator]} ${rule.values.join(' or ')}`;
}

/** Why a trial that fails the rule is left out. */
export function describeFailure(rule: TrialRule): string {
  const fact =
    rule.kind === 'lost'
      ? `over ${percent(rule.most)} lost`
      : rule.kind === 'fixations'
        ? `fewer than ${count(rule.least, 'fixation')}`
        : comparesNumbers(rule.operator)
          ? `${rule.variable} is not ${OPERATOR_NAMES[rule.operator].slice('is '.length)} ${rule.values[0]}`
          : describeRule({ ...rule, operator: rule.operator === '=' ? '!=' : '=' });
  return rule.reason ? `${rule.reason} (${fact})` : fact;
}
