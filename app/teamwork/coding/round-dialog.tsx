import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import type { RoundDraft } from '@/app/model/local';
import { commentersOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { Field, Select } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { assignGroup } from '@/collab/study/groups';
import { listSome, quote } from '@/engine/words';
import { inSight } from './in-sight';
import { CATEGORY_KEYS } from './keys';
import type { Round } from './outcome';
import { useScopes } from './scopes';

const BLANK = { name: '', description: '' };

/** It begins with a view's draft, or else with the last round's codebook. */
export function RoundDialog({
  rounds,
  draft,
  invite,
  onClose,
}: {
  rounds: Round[];
  draft: RoundDraft | null;
  invite(roundId: string): void;
  onClose(): void;
}): ReactNode {
  const { study, session, me } = useStudy();
  const { stimulus, groupings } = useScene();
  const people = commentersOf(study, me.id);
  const [coders, setCoders] = useState(people.map(({ id }) => id));
  const [awaitsCoders, setAwaitsCoders] = useState(study.can.manage && people.length < 2);
  const scopes = useScopes(draft);
  const [scopeId, setScopeId] = useState('');
  const scope = scopes.find(({ id }) => id === scopeId) ?? scopes.at(0);
  const participants = scope?.participants ?? [];
  const [categories, setCategories] = useState<(typeof BLANK)[]>(
    draft?.categories ?? rounds.at(0)?.categories ?? [BLANK, BLANK, BLANK],
  );
  const seen = inSight(
    groupings,
    categories.map(({ name }) => name),
    participants,
  );
  const takeOut = (): void =>
    session.edit((doc) => seen.forEach((each) => assignGroup(doc, each.participants, null, each.grouping.id)));
  const change = (i: number, fields: Partial<typeof BLANK>): void =>
    setCategories(categories.with(i, { ...categories[i], ...fields }));
  return (
    <FormDialog
      title="New coding round"
      description="Each coder labels alone. Nobody sees another’s labels until the reveal."
      action="Start the round"
      width={660}
      disabled={seen.length > 0}
      submit={async (text) => {
        const { roundId } = await client.rounds.create.mutate({
          studyId: study.id,
          name: text('name'),
          stimulus: stimulus.name,
          participants,
          trials: scope?.trials,
          coders,
          awaitsCoders,
          categories: categories.filter(({ name, description }) => name.trim() || description.trim()),
        });
        if (awaitsCoders) invite(roundId);
      }}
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
          label="What is labelled"
          value={scope?.id ?? ''}
          options={scopes.map(({ id, name }) => [id, name])}
          onChange={setScopeId}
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
      {seen.length > 0 && (
        <Notice kind="warning">
          This round would not be blind: the sidebar shows{' '}
          {listSome([...new Set(seen.flatMap((each) => each.participants))], 3)} in groups with these names, under{' '}
          {listSome(
            seen.map(({ grouping }) => quote(grouping.name)),
            2,
          )}
          . Choose other categories, or{' '}
          <button type="button" className="link" onClick={takeOut}>
            take them out of those groups
          </button>
          .
        </Notice>
      )}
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
        {study.can.manage && (
          <label className="row">
            <input type="checkbox" checked={awaitsCoders} onChange={() => setAwaitsCoders(!awaitsCoders)} />
            People who have not joined yet, by a link
          </label>
        )}
      </fieldset>
      {people.length < 2 && !awaitsCoders && (
        <Notice kind="info">A round needs two coders. An owner can invite them.</Notice>
      )}
    </FormDialog>
  );
}
