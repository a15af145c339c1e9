import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useTrials } from '@/app/model/use-scanpaths';
import { Field } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Popover } from '@/app/ui/popover';
import { deleteEntries, putEntry } from '@/collab/study/experiment';
import { formatMs } from '@/engine/number-format';
import { referenceKey, type TrialReference } from '@/engine/trials/plan';
import { findTrial } from '@/engine/trials/trials';
import { cleanName } from '@/engine/words';

/** Times are typed and shown as the timeline has them, and stored from the trial's own zero. */
function Marks({ trial }: { trial: TrialReference }): ReactNode {
  const { session } = useStudy();
  const { experiment, plan } = useScene();
  const { playback } = useLocal();
  const shiftMs = findTrial(useTrials().data ?? [], trial)?.shiftMs;
  const { participant, stimulus } = trial;
  const marks = experiment.marks.filter((mark) =>
    [referenceKey(trial), referenceKey({ stimulus })].includes(referenceKey(mark)),
  );
  const add = (form: FormData): void => {
    const name = cleanName(String(form.get('name')));
    const where = form.has('all') ? { stimulus } : { participant, stimulus, trial: trial.trial };
    const earlier = marks.find((mark) => mark.name === name && referenceKey(mark) === referenceKey(where));
    if (name)
      session.edit((doc) =>
        putEntry(doc, 'marks', { ...where, name, ms: Number(form.get('ms')) + (shiftMs ?? 0) }, earlier?.id),
      );
  };
  return (
    <form className="stack" action={add}>
      <p className="muted">
        A mark is an event that you set by hand. It takes the place of a recorded event of the same name.
      </p>
      {marks.map(({ id, name, ms, participant: own }) => (
        <div key={id} className="row">
          <span className="grow clip">
            {name} at {formatMs(ms - (shiftMs ?? 0))}
            {own === undefined && ', for everyone'}
          </span>
          <IconButton
            type="button"
            icon={X}
            label={`Delete the mark ${name}`}
            onClick={() => session.edit((doc) => deleteEntries(doc, [id]))}
          />
        </div>
      ))}
      <Field
        label="Name of the mark"
        name="name"
        required
        maxLength={80}
        defaultValue={experiment.marks.at(-1)?.name}
      />
      <Field
        label={`Time in ms from ${(shiftMs !== undefined && plan.period?.fromEvent) || 'the trial’s start'}`}
        name="ms"
        type="number"
        step="any"
        required
        defaultValue={Math.round(playback.moment)}
      />
      <label className="row">
        <input type="checkbox" name="all" />
        In every trial of this stimulus
      </label>
      <button className="button primary">Set the mark</button>
    </form>
  );
}

/** What an editor can do with the trial that is being looked at. */
export function CurrentTrial({ trial }: { trial: TrialReference }): ReactNode {
  const { session } = useStudy();
  const exclusion = useScene().experiment.exclusions.find((each) => referenceKey(each) === referenceKey(trial));
  return (
    <div className="current-trial row screen-only">
      <strong className="clip">
        Trial {trial.trial} of {trial.participant}
      </strong>
      {exclusion ? (
        <input
          key={exclusion.id + exclusion.reason}
          className="input small grow"
          aria-label="Reason for excluding it"
          placeholder="Why is it excluded?"
          maxLength={200}
          defaultValue={exclusion.reason}
          onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
          onBlur={({ target }) => {
            const reason = cleanName(target.value);
            if (reason !== exclusion.reason)
              session.edit((doc) => putEntry(doc, 'exclusions', { ...exclusion, reason }, exclusion.id));
          }}
        />
      ) : (
        <span className="grow" />
      )}
      <Popover label="Marks" trigger={<button className="button small">Set a mark</button>}>
        <Marks trial={trial} />
      </Popover>
    </div>
  );
}
