import { useState, type ReactNode } from 'react';
import { ModeButtons } from '@/app/charts/row-modes';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Field, Select } from '@/app/ui/fields';
import { Swatch } from '@/app/ui/marks';
import { addRole, putEntry, setConvention } from '@/collab/study/experiment';
import { OTHER } from '@/engine/aoi/aoi';
import { numberIn, type StudyAttribute } from '@/engine/recording/attributes';
import { CONVENTIONS, conventionSchema } from '@/engine/trials/plan';
import { binNames, isSameName } from '@/engine/trials/variables';
import { cleanName } from '@/engine/words';
import { Entry } from './entries';

const MAX_RENAMED = 40;

const CONVENTION_NOTES = {
  jointgaze: 'A fixation is in one AOI: the smallest that holds it.',
  prolab: 'Fixations have Pro Lab’s times, are clipped to the stimulus, and count in every AOI that they hit.',
  dataviewer: 'A box holds its left and top edges only, and a fixation counts in every AOI that holds it.',
};

function useVariable(): [StudyAttribute, (label: string) => ReactNode] {
  const { attributes } = useScene();
  const [chosen, choose] = useState('');
  const variable =
    attributes.find(({ name }) => name === chosen) ??
    attributes.find(({ levels }) => levels.length === 2) ??
    attributes[0];
  return [
    variable,
    (label) => (
      <Select
        label={label}
        value={variable.name}
        options={attributes.map(({ name }) => [name, name])}
        onChange={choose}
      />
    ),
  ];
}

function NewVariable({ binned }: { binned: boolean }): ReactNode {
  const { session } = useStudy();
  const { attributes } = useScene();
  const [source, sourceChoice] = useVariable();
  const [fault, setFault] = useState<string>();
  const isNumeric = source.levels.some((level) => !Number.isNaN(numberIn(level)));
  const obstacle = binned
    ? !isNumeric && `${source.name} holds no numbers.`
    : source.levels.length > MAX_RENAMED && `${source.name} has too many values to rename.`;
  const add = (form: FormData): string | undefined => {
    const name = cleanName(String(form.get('name')));
    const breaks = binned
      ? String(form.get('breaks'))
          // In a list such as "500, 1,000", a comma without a space marks thousands.
          .replace(/\S+/g, (word, _, all: string) => (/\s/.test(all) ? word.replace(/,(?=\d{3}\b)/g, '') : word))
          .split(/[;,\s]+/)
          .filter(Boolean)
          .map(Number)
      : [];
    if (
      !name ||
      [...attributes.map((each) => each.name), 'participant', 'stimulus', 'trial'].some((each) =>
        isSameName(each, name),
      )
    )
      return 'Choose a name that no other variable has.';
    if (binned && (breaks.length === 0 || !breaks.every(Number.isFinite)))
      return 'Write numbers with commas between them, such as 500, 1000.';
    const renames = binned
      ? []
      : source.levels.map((level, i): [string, string] => [level, cleanName(String(form.get(`value/${i}`)))]);
    session.edit((doc) =>
      putEntry(doc, 'derived', {
        name,
        source: source.name,
        breaks: [...new Set(breaks)].sort((a, b) => a - b),
        renames,
      }),
    );
    return undefined;
  };
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const found = add(new FormData(event.currentTarget));
        setFault(found);
        if (!found) event.currentTarget.reset();
      }}
    >
      <div className="row">
        {sourceChoice('From the variable')}
        <Field label="Name of the new one" name="name" required maxLength={80} />
      </div>
      {obstacle && <p className="muted">{obstacle}</p>}
      {!obstacle && binned && (
        <Field
          label={`Divide at (values run from ${source.levels[0]} to ${source.levels.at(-1)})`}
          name="breaks"
          required
          placeholder="500, 1000"
        />
      )}
      {!obstacle && !binned && (
        <div key={source.name} className="experiment-values">
          {source.levels.map((level, i) => (
            <Field key={level} label={`${level} becomes`} name={`value/${i}`} defaultValue={level} maxLength={80} />
          ))}
        </div>
      )}
      {fault && <p role="alert">{fault}</p>}
      <button className="button primary" disabled={!!obstacle}>
        Add the variable
      </button>
    </form>
  );
}

function NewRole(): ReactNode {
  const { session } = useStudy();
  const { experiment } = useScene();
  const [variable, variableChoice] = useVariable();
  const add = (form: FormData): void => {
    const name = cleanName(String(form.get('name')));
    if (name && name !== OTHER && !experiment.roles.some((role) => role.name === name))
      session.edit((doc) => addRole(doc, { name, variable: variable.name }));
  };
  return (
    <form className="stack" action={add}>
      <div className="row">
        <Field label="Name of the role" name="name" required maxLength={80} placeholder="target" />
        {variableChoice('It is the AOI named by')}
      </div>
      <p className="muted">
        AOIs of the same name are one role already. Use this where the trial’s variable says which AOI plays it:{' '}
        {variable.name} has values such as “{variable.levels[0]}”.
      </p>
      <button className="button primary">Add the role</button>
    </form>
  );
}

const KINDS = [
  ['rename', 'Rename values'],
  ['bin', 'Bin numbers'],
  ['role', 'AOI role'],
] as const;

export function Variables(): ReactNode {
  const { study, session } = useStudy();
  const { experiment, attributes } = useScene();
  const { derived, roles, convention } = experiment;
  const [kind, setKind] = useState<(typeof KINDS)[number][0]>('rename');
  return (
    <>
      <h3>Variables and roles</h3>
      <ul className="experiment-entries">
        {derived.map(({ id, name, source, breaks, renames }) => (
          <Entry key={id} ids={[id]} name={`the variable ${name}`}>
            <span className="grow">
              {name}{' '}
              <span className="muted">
                from {source}:{' '}
                {(breaks.length > 0 ? binNames(breaks) : [...new Set(renames.map(([, to]) => to))]).join(', ')}
              </span>
            </span>
          </Entry>
        ))}
        {roles.map(({ id, name, variable, color }) => (
          <Entry key={id} ids={[id]} name={`the role ${name}`}>
            <Swatch color={color} />
            <span className="grow">
              {name} <span className="muted">is the AOI that {variable} names</span>
            </span>
          </Entry>
        ))}
      </ul>
      {attributes.length === 0 && (
        <p className="muted">
          The trials have no variables. Add your experiment’s log, with a row for each trial, under Add files in the
          study’s menu.
        </p>
      )}
      {study.can.edit && attributes.length > 0 && (
        <>
          <div className="row-modes row" role="group" aria-label="What to add">
            <ModeButtons modes={KINDS} value={kind} onChange={setKind} />
          </div>
          {kind === 'role' ? <NewRole /> : <NewVariable key={kind} binned={kind === 'bin'} />}
        </>
      )}
      <fieldset className="stack experiment-convention" disabled={!study.can.edit}>
        <Select
          label="Count fixations as in"
          value={convention}
          options={conventionSchema.options.map((each) => [each, CONVENTIONS[each]])}
          onChange={(next) => session.edit((doc) => setConvention(doc, next))}
        />
        <p className="muted">{CONVENTION_NOTES[convention]}</p>
      </fieldset>
    </>
  );
}
