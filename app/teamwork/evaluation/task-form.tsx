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
  setDraft,
  stopClock,
  type Finding,
  type OwnExpertSheet,
} from '@/collab/sheets/evaluation';
import { describeAnswer } from '@/engine/evaluation/questions';
import { count } from '@/engine/words';
import { QuestionField } from './question';
import { viewOf, type Task } from './tables';

interface TaskProps {
  task: Task;
  sheet: OwnSheet<OwnExpertSheet>;
  /** The server's time. */
  now(): number;
}

function Findings({ task, sheet, now }: TaskProps): ReactNode {
  const { contents, write } = sheet;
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
  return (
    <>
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
    </>
  );
}

/** The task or the questionnaire that I am working on. */
export function TaskForm({ task, sheet, now }: TaskProps): ReactNode {
  // The SUS and the NASA-TLX are about the task, and no part of its time.
  const later = task.phase ? [] : task.questions.filter(({ item }) => item);
  const isStopped = sheet.contents.visits.at(-1)?.stoppedAt !== undefined;
  const asked = task.questions.filter((question) => later.includes(question) === isStopped);
  const goesOn = later.length > 0 && !isStopped;
  const open = asked.filter((question) => describeAnswer(sheet.contents, question) === null);
  const missing = open.filter(({ required }) => required).length;
  const draft = sheet.contents.drafts.find((each) => each.task === task.id);
  const finish = (): void =>
    sheet.write((doc) => {
      if (draft?.text.trim()) addFinding(doc, { ...draft, text: draft.text.trim() });
      if (draft) setDraft(doc, { ...draft, text: '' });
      if (goesOn) stopClock(doc, now());
      else leaveTask(doc, now(), true);
    });
  return (
    <>
      {task.instructions && !isStopped && <p className="prose">{task.instructions}</p>}
      {!task.phase && !isStopped && <Findings task={task} sheet={sheet} now={now} />}
      {asked.map((question) => (
        <QuestionField key={question.id} question={question} sheet={sheet} />
      ))}
      <button className="button primary" disabled={missing > 0} onClick={finish}>
        Finish {task.phase || isStopped ? 'questionnaire' : 'task'}
        {missing === 0 && open.length > 0 && ` (${count(open.length, 'question')} open)`}
      </button>
      {missing > 0 && (
        <p className="muted">{count(missing, 'question marked * needs', 'questions marked * need')} an answer first.</p>
      )}
    </>
  );
}
