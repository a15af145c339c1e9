import './evaluation.css';
import { useQuery } from '@tanstack/react-query';
import { ClipboardList, Copy, Ellipsis, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, client } from '@/app/client/api';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { Moderating } from './moderating';
import { ResultsDialog } from './results-dialog';
import type { Evaluation } from './tables';

const STAGES = { preparing: ['', 'Not begun'], running: ['accent', 'Running'], closed: ['good', 'Ended'] };

function EvaluationCard({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const { study, me } = useStudy();
  const [doing, setDoing] = useState<'reading' | 'copying' | 'deleting'>();
  const { id, name, stage, mine, shared, experts, moderatorId } = evaluation;
  const close = (): void => setDoing(undefined);
  return (
    <li className="drawer-card evaluation" aria-label={name}>
      <div className="row">
        <h3 className="grow">{name}</h3>
        <span className={`badge ${STAGES[stage][0]}`}>{STAGES[stage][1]}</span>
        {mine && study.can.edit && (
          <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} hint="More" />}>
            <MenuItem icon={Copy} onSelect={() => setDoing('copying')}>
              Copy for another session
            </MenuItem>
            <MenuItem icon={Trash2} onSelect={() => setDoing('deleting')}>
              Delete
            </MenuItem>
          </Menu>
        )}
      </div>
      {mine && study.can.edit ? (
        <Moderating evaluation={evaluation} />
      ) : (
        <p className="muted">
          Moderated by {personOf(study, moderatorId).name}.{!shared && !mine && ' The answers have not been shared.'}
        </p>
      )}
      {experts.includes(me.id) && (
        <a className="button primary" href={`/studies/${study.id}/evaluations/${id}`}>
          Open my tasks
        </a>
      )}
      {stage !== 'preparing' && (mine ? !study.can.edit : shared) && (
        <button className="button primary" onClick={() => setDoing('reading')}>
          Results
        </button>
      )}
      {doing === 'reading' && <ResultsDialog evaluation={evaluation} onClose={close} />}
      {doing === 'copying' && (
        <FormDialog
          title={`Copy “${name}”`}
          description="The copy has its tasks, questionnaires, consent text and order, and no experts or answers."
          action="Copy the evaluation"
          submit={(text) => client.evaluations.copy.mutate({ studyId: study.id, evaluationId: id, name: text('name') })}
          onClose={close}
        >
          <Field
            label="Name of the copy"
            name="name"
            defaultValue={`${name.slice(0, 66)}, next session`}
            maxLength={80}
            required
            autoFocus
          />
        </FormDialog>
      )}
      {doing === 'deleting' && (
        <FormDialog
          danger
          title={`Delete “${name}”?`}
          description="Its tasks and all findings, answers, observations and walk-throughs are deleted for good. Those who came only as its experts lose their access to the study."
          action="Delete the evaluation"
          submit={() => client.evaluations.delete.mutate({ studyId: study.id, evaluationId: id })}
          onClose={close}
        />
      )}
    </li>
  );
}

export function EvaluationsDrawer(): ReactNode {
  const { study } = useStudy();
  const { data, error } = useQuery(api.evaluations.list.queryOptions({ studyId: study.id }));
  const [creating, setCreating] = useState(false);
  return (
    <Drawer
      title="Evaluations"
      error={error}
      actions={
        study.can.edit && (
          <button className="button small" onClick={() => setCreating(true)}>
            New evaluation
          </button>
        )
      }
    >
      {data?.length === 0 && (
        <Empty
          icon={ClipboardList}
          title="No evaluations yet"
          text="Experts join by link, work through your tasks alone, and record findings and ratings. Nothing they do changes the study."
        />
      )}
      <ul className="drawer-list">
        {data?.map((evaluation) => (
          <EvaluationCard key={evaluation.id} evaluation={evaluation} />
        ))}
      </ul>
      {creating && (
        <FormDialog
          title="New evaluation"
          description="You will be its moderator, and the only one to see the answers until you share them."
          action="Create evaluation"
          submit={(text) => client.evaluations.create.mutate({ studyId: study.id, name: text('name') })}
          onClose={() => setCreating(false)}
        >
          <Field label="Name of the evaluation" name="name" maxLength={80} required autoFocus />
        </FormDialog>
      )}
    </Drawer>
  );
}
