import { Camera } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { Field, Select, TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { views as allViews } from '@/app/views/registry';
import { newId } from '@/collab/doc';
import type { Question } from '@/engine/evaluation/questions';
import { QuestionEditor } from './question-editor';
import { viewOf, type Task } from './tables';

interface TaskDialogProps {
  /** Without one, it makes a task that starts in the view on the screen, or a questionnaire. */
  task: Task | undefined;
  isQuestionnaire: boolean;
  /** Keeps what may have answers. */
  begun: boolean;
  save(task: Task): Promise<unknown>;
  onClose(): void;
}

export function TaskDialog({ task, isQuestionnaire, begun, save, onClose }: TaskDialogProps): ReactNode {
  const views = useSavedViews();
  const { boards, stimulus } = useScene();
  const [start, setStart] = useState(() =>
    task ? { view: viewOf(task), label: task.label } : { view: views.take(), label: views.label },
  );
  const [questions, setQuestions] = useState<Question[]>(task?.questions ?? []);
  const [phase, setPhase] = useState(task?.phase ?? (isQuestionnaire ? 'before' : undefined));
  const [panels, setPanels] = useState(task?.panels);
  const { focus } = start.view;
  const board = boards.find(({ id }) => id === focus.board);
  const noun = isQuestionnaire ? 'questionnaire' : 'task';

  const changeQuestions = (next: Question[]): void => {
    setQuestions(next);
    // The starting view must not give the answer away.
    if (next.some(({ rightPick }, i) => rightPick && rightPick !== questions[i]?.rightPick))
      setStart({
        view: { ...start.view, focus: { ...focus, participants: [], selected: null, trial: null } },
        label: [board?.name, focus.stimulus ?? stimulus.name].filter(Boolean).join(' · '),
      });
  };
  return (
    <FormDialog
      title={task ? `Edit the ${noun}` : `New ${noun}`}
      description={
        isQuestionnaire
          ? 'It is not timed, and opens no view.'
          : 'Each expert begins in the starting view, and explores alone from there.'
      }
      action={`Save ${noun}`}
      width={760}
      submit={(text) =>
        save({
          id: task?.id ?? newId(),
          title: text('title'),
          instructions: text('instructions'),
          ...start,
          questions,
          phase,
          panels,
        })
      }
      onClose={onClose}
    >
      <Field label="Title" name="title" defaultValue={task?.title} maxLength={120} required autoFocus />
      <TextField
        label="Instructions (optional)"
        name="instructions"
        defaultValue={task?.instructions}
        maxLength={4000}
      />
      {phase ? (
        <Select
          label="It is asked"
          value={phase}
          options={[
            ['before', 'Before the tasks'],
            ['after', 'After the tasks'],
          ]}
          onChange={setPhase}
        />
      ) : (
        <div className="field">
          <span>Starting view</span>
          <div className="row">
            <span className="grow prose">{start.label}</span>
            {task && (
              <button
                type="button"
                className="button small"
                onClick={() => {
                  setStart({ view: views.take(), label: views.label });
                  setPanels(undefined);
                }}
              >
                <Camera />
                Use the view on my screen
              </button>
            )}
          </div>
          <div className="row wrap">
            <label className="row">
              <input
                type="checkbox"
                checked={!!panels}
                onChange={() => setPanels(panels ? undefined : board?.panels.map(({ id }) => id))}
              />
              Limit the expert to some views{panels && ':'}
            </label>
            {panels &&
              board?.panels.map(({ id, view }) => (
                <label key={id} className="row">
                  <input
                    type="checkbox"
                    checked={panels.includes(id)}
                    onChange={() => setPanels(toggled(panels, [id], true))}
                  />
                  {allViews.find((each) => each.id === view)?.title}
                </label>
              ))}
          </div>
        </div>
      )}
      <QuestionEditor
        questions={questions}
        fixed={begun && task ? task.questions.map(({ id }) => id) : []}
        withViews={!isQuestionnaire}
        onChange={changeQuestions}
      />
    </FormDialog>
  );
}
