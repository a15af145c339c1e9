import { MapPin, RotateCcw, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OwnSheet } from '@/app/model/use-sheet';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { TextField } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import {
  addFinding,
  deleteFinding,
  leaveTask,
  setAnswer,
  setDraft,
  type Answer,
  type Finding,
  type OwnExpertSheet,
} from '@/collab/sheets/evaluation';
import { count } from '@/engine/words';
import { viewOf, type Task } from './tables';

function Question({
  question: { id, text, scale },
  answer,
  onAnswer,
}: {
  question: Task['questions'][number];
  answer: Answer | undefined;
  onAnswer(answer: Answer | null): void;
}): ReactNode {
  if (!scale)
    return (
      <TextField
        label={text}
        defaultValue={answer}
        maxLength={MAX_NOTE_CHARACTERS}
        onChange={({ target }) => onAnswer(target.value || null)}
      />
    );
  return (
    <fieldset className="rating">
      <legend>{text}</legend>
      <div>
        {Array.from({ length: scale.points }, (_, i) => (
          <label key={i}>
            <input type="radio" name={id} checked={answer === i + 1} onChange={() => onAnswer(i + 1)} />
            {i + 1}
          </label>
        ))}
      </div>
      <small className="row muted">
        <span className="grow">{scale.low}</span>
        {scale.high}
      </small>
    </fieldset>
  );
}

/** The task that I am working on. `now` is the server's time. */
export function TaskForm({
  task,
  sheet: { contents, write },
  now,
}: {
  task: Task;
  sheet: OwnSheet<OwnExpertSheet>;
  now(): number;
}): ReactNode {
  const views = useSavedViews();
  // It is saved as it is typed, since the moderator can end the evaluation at any moment.
  const text = contents.drafts.find((draft) => draft.task === task.id)?.text ?? '';
  const findingOf = (words: string): Omit<Finding, 'id'> => ({
    task: task.id,
    text: words,
    label: views.label,
    view: views.take(),
    createdAt: now(),
  });
  const record = (): void =>
    write((doc) => {
      if (text.trim()) addFinding(doc, findingOf(text.trim()));
      setDraft(doc, findingOf(''));
    });
  const unanswered = task.questions.filter(({ id }) => contents.answers[id] === undefined).length;
  return (
    <>
      {task.instructions && <p className="prose">{task.instructions}</p>}
      <button className="anchor row" onClick={() => views.show(viewOf(task), true)}>
        <RotateCcw />
        Back to the starting view
      </button>
      <TextField
        label="What did you find?"
        rows={2}
        value={text}
        maxLength={MAX_NOTE_CHARACTERS}
        onChange={({ target }) => write((doc) => setDraft(doc, findingOf(target.value)))}
      />
      <button className="button small" disabled={!text.trim()} onClick={record}>
        Record it with this view
      </button>
      {contents.findings
        .filter((finding) => finding.task === task.id)
        .map(({ id, text: found, label, view }) => (
          <div key={id} className="finding">
            <p className="prose">{found}</p>
            <div className="row">
              <button className="anchor row grow" title={label} onClick={() => views.show(view, true)}>
                <MapPin />
                <span className="clip">{label}</span>
              </button>
              <IconButton
                icon={Trash2}
                label="Delete this finding"
                onClick={() => write((doc) => deleteFinding(doc, id))}
              />
            </div>
          </div>
        ))}
      {task.questions.map((question) => (
        <Question
          key={question.id}
          question={question}
          answer={contents.answers[question.id]}
          onAnswer={(answer) => write((doc) => setAnswer(doc, question.id, answer))}
        />
      ))}
      <button
        className="button primary"
        onClick={() => {
          record();
          write((doc) => leaveTask(doc, now(), true));
        }}
      >
        Finish task{unanswered > 0 && ` (${count(unanswered, 'question')} open)`}
      </button>
    </>
  );
}
