// The questions of a task or a questionnaire, as the moderator writes them.
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { newId } from '@/collab/doc';
import { questionsOf, STANDARDS } from '@/engine/evaluation/instruments';
import { INSTRUMENTS, kindOf, KINDS, type Kind, type Question } from '@/engine/evaluation/questions';
import { instrumentsIn } from '@/engine/evaluation/summary';
import { count } from '@/engine/words';
import { usePick } from './use-pick';

const POINTS = ['2', '3', '4', '5', '6', '7', '9', '10', '11'];

const BLANKS: Record<Kind, { name: string; placeholder: string; fields?: Partial<Question> }> = {
  rating: {
    name: 'Rating scale',
    placeholder: 'What is to be rated',
    fields: { scale: { points: 5, low: 'Not at all', high: 'Very' } },
  },
  text: { name: 'Free text', placeholder: 'What is to be answered in words' },
  choice: { name: 'Choice', placeholder: 'What is to be chosen', fields: { choices: [{ text: '' }, { text: '' }] } },
  number: { name: 'Number', placeholder: 'What is to be answered with a number' },
  selection: { name: 'Selection', placeholder: 'What is to be selected in a view' },
};

interface FieldsProps {
  question: Question;
  number: number;
  /** Whether it may have answers, which must keep their meaning. */
  fixed: boolean;
  change(fields: Partial<Question>): void;
}

function ScaleFields({ question: { scale }, number, fixed, change }: FieldsProps): ReactNode {
  if (!scale) return null;
  const end = (side: 'low' | 'high', label: string): ReactNode => (
    <input
      className="input small"
      aria-label={`${label} end of question ${number}`}
      value={scale[side]}
      maxLength={40}
      onChange={({ target }) => change({ scale: { ...scale, [side]: target.value } })}
    />
  );
  return (
    <div className="row">
      <span className="muted">From 1</span>
      {end('low', 'Low')}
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
          onChange={(n) => change({ scale: { ...scale, points: Number(n) } })}
        />
      )}
      {end('high', 'High')}
    </div>
  );
}

function ChoiceFields({ question: { choices, rightChoice }, number, fixed, change }: FieldsProps): ReactNode {
  if (!choices) return null;
  const remove = (n: number): void =>
    change({
      choices: choices.toSpliced(n - 1, 1),
      rightChoice: rightChoice === undefined || rightChoice === n ? undefined : rightChoice - Number(rightChoice > n),
    });
  return (
    <>
      {choices.map(({ text }, i) => (
        <div key={i} className="row">
          <input
            className="input small"
            aria-label={`Option ${i + 1} of question ${number}`}
            placeholder={`Option ${i + 1}`}
            value={text}
            maxLength={200}
            required
            onChange={({ target }) => change({ choices: choices.with(i, { text: target.value }) })}
          />
          <label className="row">
            <input
              type="checkbox"
              aria-label={`Option ${i + 1} of question ${number} is right`}
              checked={rightChoice === i + 1}
              onChange={({ target }) => change({ rightChoice: target.checked ? i + 1 : undefined })}
            />
            Right
          </label>
          <IconButton
            icon={X}
            label={`Remove option ${i + 1}`}
            disabled={fixed || choices.length <= 2}
            onClick={() => remove(i + 1)}
          />
        </div>
      ))}
      {!fixed && choices.length < 20 && (
        <div className="row">
          <button type="button" className="link" onClick={() => change({ choices: [...choices, { text: '' }] })}>
            Add an option
          </button>
        </div>
      )}
    </>
  );
}

function RightPick({ question: { rightPick }, change }: FieldsProps): ReactNode {
  const pick = usePick();
  return (
    <div className="row">
      <span className="grow clip muted">
        {rightPick
          ? `Right answer: ${rightPick.label}`
          : pick
            ? 'It has no right answer.'
            : 'To set a right answer, select it and then edit this task.'}
      </span>
      {pick && pick.label !== rightPick?.label && (
        <button type="button" className="button small" title={pick.label} onClick={() => change({ rightPick: pick })}>
          My selection is the right answer
        </button>
      )}
      {rightPick && (
        <IconButton icon={X} label="Remove the right answer" onClick={() => change({ rightPick: undefined })} />
      )}
    </div>
  );
}

interface QuestionEditorProps {
  questions: Question[];
  /** The ids of those that may have answers. */
  fixed: string[];
  /** A questionnaire has no views in which to select. */
  withViews: boolean;
  onChange(questions: Question[]): void;
}

export function QuestionEditor({ questions, fixed, withViews, onChange }: QuestionEditorProps): ReactNode {
  const adder = (name: string, added: () => Question[]): ReactNode => (
    <button key={name} type="button" className="button small" onClick={() => onChange([...questions, ...added()])}>
      <Plus />
      {name}
    </button>
  );
  return (
    <fieldset className="field">
      <legend>Questions</legend>
      {questions.map((question, i) => {
        const { id, text, item, required = false } = question;
        const change = (fields: Partial<Question>): void => onChange(questions.with(i, { ...question, ...fields }));
        const props = { question, number: i + 1, fixed: fixed.includes(id), change };
        const remover = (label: string): ReactNode => (
          <IconButton
            icon={X}
            label={`Remove ${label}`}
            disabled={props.fixed}
            onClick={() => onChange(questions.filter((each) => (item ? each.item?.of !== item.of : each !== question)))}
          />
        );
        if (item)
          return (
            item.number === 1 && (
              <div key={id} className="row">
                <span className="grow">
                  {STANDARDS[item.of].name}{' '}
                  <span className="muted">{count(STANDARDS[item.of].items.length, 'standard question')}</span>
                </span>
                {remover(STANDARDS[item.of].name)}
              </div>
            )
          );
        return (
          <div key={id} className="question-fields">
            <div className="row">
              <input
                className="input"
                aria-label={`Question ${i + 1}`}
                placeholder={BLANKS[kindOf(question)].placeholder}
                value={text}
                maxLength={500}
                required
                onChange={({ target }) => change({ text: target.value })}
              />
              <label className="row">
                <input
                  type="checkbox"
                  aria-label={`An answer to question ${i + 1} is required`}
                  checked={required}
                  onChange={() => change({ required: !required })}
                />
                Required
              </label>
              {remover(`question ${i + 1}`)}
            </div>
            <ScaleFields {...props} />
            <ChoiceFields {...props} />
            {kindOf(question) === 'selection' && <RightPick {...props} />}
          </div>
        );
      })}
      <div className="row wrap">
        {KINDS.filter((kind) => withViews || kind !== 'selection').map((kind) =>
          adder(BLANKS[kind].name, () => [{ id: newId(), text: '', kind, scale: null, ...BLANKS[kind].fields }]),
        )}
        {INSTRUMENTS.filter((of) => !instrumentsIn(questions).includes(of)).map((of) =>
          adder(STANDARDS[of].name, () => questionsOf(of, newId)),
        )}
      </div>
    </fieldset>
  );
}
