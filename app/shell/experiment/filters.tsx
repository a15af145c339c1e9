import { useState, type ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Field, Select } from '@/app/ui/fields';
import { putEntry } from '@/collab/study/experiment';
import { numberIn } from '@/engine/recording/attributes';
import { OPERATORS, type TrialRule } from '@/engine/trials/plan';
import { comparesNumbers, describeRule, OPERATOR_NAMES, type VariableRule } from '@/engine/trials/rules';
import { cleanName, count } from '@/engine/words';
import { Entry } from './entries';

/** More values than this are typed, not ticked. */
const MAX_TICKED = 30;

function NewRule(): ReactNode {
  const { session } = useStudy();
  const { attributes, stimuli } = useScene();
  const variables = [
    ...attributes,
    ...(stimuli.length > 1 ? [{ name: 'stimulus', levels: stimuli.map(({ name }) => name) }] : []),
  ];
  const likely = attributes.find(({ name }) => /correct|acc/i.test(name)) ?? attributes.at(0);
  const [chosen, choose] = useState(likely ? `variable/${likely.name}` : 'lost');
  const [wanted, setOperator] = useState<VariableRule['operator']>();
  const [fault, setFault] = useState<string>();
  const variable = variables.find(({ name }) => `variable/${name}` === chosen);
  const isNumeric = !!variable?.levels.some((level) => !Number.isNaN(numberIn(level)));
  const isTicked = !!variable && variable.levels.length <= MAX_TICKED;
  const operator = wanted ?? (isNumeric && !isTicked ? '<' : '=');

  const add = (form: FormData): void => {
    const reason = cleanName(String(form.get('reason')));
    const number = Number(form.get('number'));
    const typed = String(form.get('typed') ?? '').split(',');
    const values = comparesNumbers(operator)
      ? [String(number)]
      : (isTicked ? form.getAll('value').map(String) : typed.map(cleanName)).filter(Boolean);
    const rule: TrialRule = variable
      ? { kind: 'variable', variable: variable.name, operator, values, reason }
      : chosen === 'lost'
        ? { kind: 'lost', most: number / 100, reason }
        : { kind: 'fixations', least: number, reason };
    const isComplete = !variable || values.length > 0;
    setFault(isComplete ? undefined : 'Choose at least one value.');
    if (isComplete) session.edit((doc) => putEntry(doc, 'rules', rule));
  };

  return (
    <form className="stack" action={add}>
      <div className="row">
        <Select
          label="Keep the trials whose"
          value={chosen}
          options={[
            ...variables.map(({ name }) => [`variable/${name}`, name] as const),
            ['lost', 'lost data'],
            ['fixations', 'number of fixations'],
          ]}
          onChange={(next) => {
            choose(next);
            setOperator(undefined);
          }}
        />
        {variable && (
          <Select
            label="Comparison"
            value={operator}
            options={OPERATORS.filter((each) => isNumeric || !comparesNumbers(each)).map((each) => [
              each,
              OPERATOR_NAMES[each],
            ])}
            onChange={setOperator}
          />
        )}
        {chosen === 'lost' && (
          <Field
            key="lost"
            label="is at most (%)"
            name="number"
            type="number"
            min={0}
            max={100}
            step="any"
            defaultValue={25}
            required
          />
        )}
        {chosen === 'fixations' && (
          <Field key="least" label="is at least" name="number" type="number" min={1} defaultValue={1} required />
        )}
        {variable && comparesNumbers(operator) && (
          <Field label="Number" name="number" type="number" step="any" required />
        )}
      </div>
      {variable && !comparesNumbers(operator) && !isTicked && (
        <Field label="Values, with commas between them" name="typed" required />
      )}
      {variable && !comparesNumbers(operator) && isTicked && (
        <div key={chosen} className="experiment-values" role="group" aria-label="Values">
          {variable.levels.map((level) => (
            <label key={level} className="row" title={level}>
              <input type="checkbox" name="value" value={level} />
              <span className="clip">{level}</span>
            </label>
          ))}
        </div>
      )}
      <div className="row">
        <Field label="Reason for leaving out the others" name="reason" maxLength={200} placeholder="Optional" />
        <button className="button primary">Add the rule</button>
      </div>
      {fault && <p role="alert">{fault}</p>}
    </form>
  );
}

export function Filters(): ReactNode {
  const { study } = useStudy();
  const { experiment, counts } = useScene();
  const { rules, exclusions } = experiment;
  return (
    <>
      <h3>Which trials count</h3>
      {rules.length + exclusions.length === 0 && (
        <p className="muted">Every trial counts. A rule applies to all views and tables, for everyone.</p>
      )}
      <ul className="experiment-entries">
        {rules.map((rule) => (
          <Entry key={rule.id} ids={[rule.id]} name={`the rule ${describeRule(rule)}`}>
            <span className="grow">
              {describeRule(rule)} {rule.reason && <span className="muted">({rule.reason})</span>}
            </span>
          </Entry>
        ))}
        {exclusions.length > 0 && (
          <Entry ids={exclusions.map(({ id }) => id)} name="all exclusions by hand">
            <span className="grow">not among the {count(exclusions.length, 'trial')} excluded by hand</span>
          </Entry>
        )}
      </ul>
      {counts && counts.leftOut.length > 0 && (
        <p className="muted">
          Left out: {counts.leftOut.map(([reason, trials]) => `${reason} (${count(trials, 'trial')})`).join('; ')}.
        </p>
      )}
      {study.can.edit && <NewRule />}
    </>
  );
}
