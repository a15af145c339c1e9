import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Field, NumberField, Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { choosePeriod, putEntry } from '@/collab/study/experiment';
import type { Experiment } from '@/engine/study/decisions';
import { describePeriod } from '@/engine/trials/period';
import { periodSchema, type Period } from '@/engine/trials/plan';
import { cleanName, count } from '@/engine/words';
import { Entry } from './entries';

type NamedPeriod = Experiment['periods'][number];

/** No event has a line break in its name, so these cannot be taken for one. */
const EDGE = '\nedge';
const OPENING = '\nopening';
const PATTERN = '\npattern';

interface EventChoiceProps {
  label: string;
  value: string;
  /** The choices that are no event. */
  others: [value: string, text: string][];
  onChange(value: string): void;
}

function EventChoice({ label, value, others, onChange }: EventChoiceProps): ReactNode {
  const { events, experiment } = useScene();
  const listed = new Map([
    ...others,
    ...experiment.marks.map(({ name }): [string, string] => [name, `${name} (mark)`]),
    ...events.map(([name, trials]): [string, string] => [name, `${name} (${count(trials, 'trial')})`]),
  ]);
  const [typing, setTyping] = useState(!listed.has(value));
  if (typing)
    return (
      <Field
        label={`${label}, where * matches anything`}
        value={value}
        required
        autoFocus
        onChange={({ target }) => onChange(target.value)}
      />
    );
  return (
    <Select
      label={label}
      value={value}
      options={events.length > 0 ? [...listed, [PATTERN, 'A name with *…']] : [...listed]}
      onChange={(next) => {
        setTyping(next === PATTERN);
        onChange(next !== PATTERN ? next : value.startsWith('\n') ? '*' : `${value}*`);
      }}
    />
  );
}

function PeriodForm({ edited, onDone }: { edited: NamedPeriod | undefined; onDone(): void }): ReactNode {
  const { session } = useStudy();
  const { timeWindow, plan } = useScene();
  // A time window is about one stimulus. Made a period, it holds on all.
  const brushed = timeWindow && {
    fromEvent: plan.period?.fromEvent,
    fromOffsetMs: timeWindow[0],
    toOffsetMs: timeWindow[1],
    fixedLength: true,
  };
  const [period, setPeriod] = useState(() => periodSchema.parse(edited ?? brushed ?? {}));
  const change = (part: Partial<Period>): void => setPeriod({ ...period, ...part });
  const isBackwards = period.fixedLength && period.toOffsetMs <= period.fromOffsetMs;
  const save = (form: FormData): void => {
    const name = cleanName(String(form.get('name'))) || describePeriod(period);
    session.edit((doc) =>
      doc.transact(() => choosePeriod(doc, putEntry(doc, 'periods', { ...period, name }, edited?.id))),
    );
    session.clearTimeWindows();
    onDone();
  };
  return (
    <form className="stack" action={save}>
      <div className="row period-end">
        <EventChoice
          label="From"
          value={period.fromEvent ?? EDGE}
          others={[[EDGE, 'The trial’s start']]}
          onChange={(name) => change({ fromEvent: name === EDGE ? null : name })}
        />
        <NumberField
          label="Start offset (ms)"
          value={period.fromOffsetMs}
          onChange={(ms) => change({ fromOffsetMs: ms })}
        />
      </div>
      <div className="row period-end">
        <EventChoice
          label="To"
          value={period.toEvent ?? (period.fixedLength ? OPENING : EDGE)}
          others={[
            [EDGE, 'The trial’s end'],
            [OPENING, 'A fixed time after the opening'],
          ]}
          onChange={(name) =>
            change({ toEvent: name === EDGE || name === OPENING ? null : name, fixedLength: name === OPENING })
          }
        />
        <NumberField label="End offset (ms)" value={period.toOffsetMs} onChange={(ms) => change({ toOffsetMs: ms })} />
      </div>
      {isBackwards && <p className="muted">The end offset must be larger than the start offset.</p>}
      <div className="row">
        <Field
          label="Name"
          name="name"
          maxLength={80}
          defaultValue={edited && edited.name !== describePeriod(edited) ? edited.name : ''}
          placeholder="Optional"
        />
        <button className="button primary" disabled={isBackwards}>
          {edited ? 'Save the period' : 'Add the period'}
        </button>
      </div>
    </form>
  );
}

export function Periods(): ReactNode {
  const { study, session } = useStudy();
  const { experiment, events } = useScene();
  const { periods } = experiment;
  const [editing, setEditing] = useState<NamedPeriod | 'new' | null>(periods.length === 0 ? 'new' : null);
  const choice = (id: string | null, name: string, detail: string): ReactNode => (
    <label className="row grow">
      <input
        type="radio"
        name="period"
        checked={experiment.period === id}
        disabled={!study.can.edit}
        onChange={() => {
          session.edit((doc) => choosePeriod(doc, id));
          // Their times counted from another event.
          session.clearTimeWindows();
        }}
      />
      <span>
        {name} {detail !== name && <span className="muted">{detail}</span>}
      </span>
    </label>
  );
  return (
    <>
      <h3>The period that is analysed</h3>
      <p className="muted">
        It holds on every stimulus. Fixations are clipped to it, and times count from its opening event.
        {events.length === 0 && ' These recordings have no events, but you can set marks on the Trials board.'}
      </p>
      <ul className="experiment-entries">
        <li className="row">{choice(null, 'Whole trials', '')}</li>
        {periods.map((period) => (
          <Entry key={period.id} ids={[period.id]} name={`the period ${period.name}`}>
            {choice(period.id, period.name, describePeriod(period))}
            {study.can.edit && (
              <IconButton icon={Pencil} label={`Edit the period ${period.name}`} onClick={() => setEditing(period)} />
            )}
          </Entry>
        ))}
      </ul>
      {study.can.edit && editing === null && (
        <button className="button" onClick={() => setEditing('new')}>
          New period
        </button>
      )}
      {study.can.edit && editing !== null && (
        <PeriodForm
          key={editing === 'new' ? '' : editing.id}
          edited={editing === 'new' ? undefined : editing}
          onDone={() => setEditing(null)}
        />
      )}
    </>
  );
}
