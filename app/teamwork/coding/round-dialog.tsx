import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { commentersOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { Field, Select } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { isAnalysed } from '@/engine/study/participants';
import { count } from '@/engine/words';
import { CATEGORY_KEYS } from './keys';
import type { Round } from './outcome';

const BLANK = { name: '', description: '' };

/** It begins with the last round's codebook, or else with the names of the groups in use. */
export function RoundDialog({ rounds, onClose }: { rounds: Round[]; onClose(): void }): ReactNode {
  const { study, me } = useStudy();
  const { stimulus, shown, participants, groups } = useScene();
  const people = commentersOf(study, me.id);
  const [coders, setCoders] = useState(people.map(({ id }) => id));
  const [scope, setScope] = useState<'stimulus' | 'study'>('stimulus');
  const [categories, setCategories] = useState<(typeof BLANK)[]>(
    rounds.at(0)?.categories ??
      (groups.length > 1
        ? groups.slice(0, CATEGORY_KEYS.length).map(({ name }) => ({ ...BLANK, name }))
        : [BLANK, BLANK, BLANK]),
  );
  const units = { stimulus: [...shown.keys()], study: participants.filter(isAnalysed).map(({ name }) => name) };
  const change = (i: number, fields: Partial<typeof BLANK>): void =>
    setCategories(categories.with(i, { ...categories[i], ...fields }));
  return (
    <FormDialog
      title="New coding round"
      description="Each coder labels the participants alone. Nobody sees another’s labels until the reveal."
      action="Start the round"
      width={660}
      submit={(text) =>
        client.rounds.create.mutate({
          studyId: study.id,
          name: text('name'),
          stimulus: stimulus.name,
          participants: units[scope],
          coders,
          categories: categories.filter(({ name, description }) => name.trim() || description.trim()),
        })
      }
      onClose={onClose}
    >
      <div className="round-fields">
        <Field
          label="Name of the round"
          name="name"
          defaultValue={`Round ${rounds.length + 1}`}
          maxLength={80}
          required
        />
        <Select
          label="Participants"
          value={scope}
          options={[
            ['stimulus', `The ${units.stimulus.length} on ${stimulus.name}`],
            ['study', `All ${count(units.study.length, 'participant')} of the study`],
          ]}
          onChange={setScope}
        />
      </div>
      <fieldset className="codebook-fields">
        <legend>Codebook, which is fixed once the round starts</legend>
        {categories.map(({ name, description }, i) => (
          <div key={i} className="row">
            <kbd>{CATEGORY_KEYS[i]}</kbd>
            <input
              className="input"
              aria-label={`Category ${i + 1}`}
              placeholder="Category"
              value={name}
              maxLength={80}
              onChange={({ target }) => change(i, { name: target.value })}
            />
            <input
              className="input"
              aria-label={`Definition of category ${i + 1}`}
              placeholder="When it applies"
              value={description}
              maxLength={2000}
              onChange={({ target }) => change(i, { description: target.value })}
            />
            <IconButton
              icon={X}
              label={`Remove category ${i + 1}`}
              disabled={categories.length <= 2}
              onClick={() => setCategories(categories.toSpliced(i, 1))}
            />
          </div>
        ))}
        <button
          type="button"
          className="button quiet small"
          disabled={categories.length >= CATEGORY_KEYS.length}
          onClick={() => setCategories([...categories, BLANK])}
        >
          <Plus />
          Add a category
        </button>
      </fieldset>
      <fieldset className="coder-fields row wrap">
        <legend>Coders</legend>
        {people.map(({ id, name }) => (
          <label key={id} className="row">
            <input
              type="checkbox"
              checked={coders.includes(id)}
              onChange={() => setCoders(toggled(coders, [id], true))}
            />
            {name}
          </label>
        ))}
      </fieldset>
      {people.length < 2 && (
        <Notice kind="info">A round needs two coders. Use Share to invite colleagues as commenters or editors.</Notice>
      )}
    </FormDialog>
  );
}
