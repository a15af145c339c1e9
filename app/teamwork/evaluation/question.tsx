// A question as the expert answers it.
import { MousePointerClick } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OwnSheet } from '@/app/model/use-sheet';
import { Field, TextField } from '@/app/ui/fields';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import { setAnswer, setPick, type Answer, type OwnExpertSheet } from '@/collab/sheets/evaluation';
import { kindOf, type Question } from '@/engine/evaluation/questions';
import { usePick } from './use-pick';

/** A longer scale has marks without numbers. */
const MAX_NUMBERED = 11;

interface QuestionProps {
  question: Question;
  sheet: OwnSheet<OwnExpertSheet>;
}

function Selecting({ question: { id }, sheet: { contents, write } }: QuestionProps): ReactNode {
  const pick = usePick();
  const given = contents.picks[id];
  return (
    <>
      <p className="prose">
        {given ? <strong>{given.label}</strong> : <span className="muted">Select it in a view, then:</span>}
      </p>
      <button
        className="button small"
        disabled={!pick || pick.label === given?.label}
        onClick={() => write((doc) => setPick(doc, id, pick))}
      >
        <MousePointerClick />
        Answer with my selection
      </button>
    </>
  );
}

export function QuestionField({ question, sheet }: QuestionProps): ReactNode {
  const { id, text, scale, choices, required } = question;
  const kind = kindOf(question);
  const answer = sheet.contents.answers[id];
  const label = required ? `${text} *` : text;
  const onAnswer = (next: Answer | null): void => sheet.write((doc) => setAnswer(doc, id, next));
  const radio = (n: number): ReactNode => (
    <input type="radio" name={id} checked={answer === n} onChange={() => onAnswer(n)} />
  );
  if (kind === 'text')
    return (
      <TextField
        label={label}
        defaultValue={answer}
        maxLength={MAX_NOTE_CHARACTERS}
        onChange={({ target }) => onAnswer(target.value || null)}
      />
    );
  if (kind === 'number')
    return (
      <Field
        label={label}
        type="number"
        step="any"
        defaultValue={answer}
        onChange={({ target }) => onAnswer(Number.isFinite(target.valueAsNumber) ? target.valueAsNumber : null)}
      />
    );
  return (
    <fieldset className={scale ? 'rating' : 'options'}>
      <legend>{label}</legend>
      {kind === 'selection' && <Selecting question={question} sheet={sheet} />}
      {choices?.map((choice, i) => (
        <label key={i} className="row">
          {radio(i + 1)}
          {choice.text}
        </label>
      ))}
      {scale && (
        <>
          <div data-marks={scale.points > MAX_NUMBERED}>
            {Array.from({ length: scale.points }, (_, i) => (
              <label key={i}>
                {radio(i + 1)}
                <span className={scale.points > MAX_NUMBERED ? 'visually-hidden' : undefined}>{i + 1}</span>
              </label>
            ))}
          </div>
          <small className="row muted">
            <span className="grow">{scale.low}</span>
            {scale.high}
          </small>
        </>
      )}
    </fieldset>
  );
}
