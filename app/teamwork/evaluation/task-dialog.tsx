import { Camera, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { Field, Select, TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { newId } from '@/collab/doc';
import { viewOf, type Task } from './tables';

type Question = Task['questions'][number];

const POINTS = ['2', '3', '4', '5', '6', '7', '9', '10', '11'];

function QuestionFields({
  question,
  number,
  fixed,
  onChange,
}: {
  question: Question;
  number: number;
  fixed: boolean;
  onChange(question: Question | null): void;
}): ReactNode {
  const { text, scale } = question;
  return (
    <div className="question-fields">
      <div className="row">
        <input
          className="input"
          aria-label={`Question ${number}`}
          placeholder={scale ? 'What is to be rated' : 'What is to be answered in words'}
          value={text}
          maxLength={500}
          required
          onChange={({ target }) => onChange({ ...question, text: target.value })}
        />
        <IconButton icon={X} label={`Remove question ${number}`} disabled={fixed} onClick={() => onChange(null)} />
      </div>
      {scale && (
        <div className="row">
          <span className="muted">From 1</span>
          <input
            className="input small"
            aria-label={`Low end of question ${number}`}
            value={scale.low}
            maxLength={40}
            onChange={({ target }) => onChange({ ...question, scale: { ...scale, low: target.value } })}
          />
          <span className="muted">to</span>
          {fixed ? (
            scale.points
          ) : (
            <Select
              bare
              small
              label={`Points of question ${number}`}
              value={String(scale.points)}
              options={POINTS.map((n) => [n, n])}
              onChange={(n) => onChange({ ...question, scale: { ...scale, points: Number(n) } })}
            />
          )}
          <input
            className="input small"
            aria-label={`High end of question ${number}`}
            value={scale.high}
            maxLength={40}
            onChange={({ target }) => onChange({ ...question, scale: { ...scale, high: target.value } })}
          />
        </div>
      )}
    </div>
  );
}

/** Without a task, it makes one that starts in the view which is on the screen. `begun` keeps what may have answers. */
export function TaskDialog({
  task,
  begun,
  save,
  onClose,
}: {
  task: Task | undefined;
  begun: boolean;
  save(task: Task): Promise<unknown>;
  onClose(): void;
}): ReactNode {
  const views = useSavedViews();
  const [start, setStart] = useState(() =>
    task ? { view: viewOf(task), label: task.label } : { view: views.take(), label: views.label },
  );
  const [questions, setQuestions] = useState(task?.questions ?? []);
  const add = (scale: Question['scale']): void => setQuestions([...questions, { id: newId(), text: '', scale }]);
  return (
    <FormDialog
      title={task ? 'Edit the task' : 'New task'}
      description="Each expert begins in the starting view, and explores alone from there."
      action="Save task"
      width={600}
      submit={(text) =>
        save({ id: task?.id ?? newId(), title: text('title'), instructions: text('instructions'), ...start, questions })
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
      <div className="field">
        <span>Starting view</span>
        <div className="row">
          <span className="grow prose">{start.label}</span>
          {task && (
            <button
              type="button"
              className="button small"
              onClick={() => setStart({ view: views.take(), label: views.label })}
            >
              <Camera />
              Use the view on my screen
            </button>
          )}
        </div>
      </div>
      <fieldset className="field">
        <legend>Questions</legend>
        {questions.map((question, i) => (
          <QuestionFields
            key={question.id}
            question={question}
            number={i + 1}
            fixed={begun && !!task?.questions.some(({ id }) => id === question.id)}
            onChange={(next) => setQuestions(next ? questions.with(i, next) : questions.toSpliced(i, 1))}
          />
        ))}
        <div className="row">
          <button
            type="button"
            className="button small"
            onClick={() => add({ points: 5, low: 'Not at all', high: 'Very' })}
          >
            <Plus />
            Rating scale
          </button>
          <button type="button" className="button small" onClick={() => add(null)}>
            <Plus />
            Free text
          </button>
        </div>
      </fieldset>
    </FormDialog>
  );
}
