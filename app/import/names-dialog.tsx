import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { matchesSearch, SearchField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import type { Renames } from '@/engine/recording/renames';
import { groupBy } from '@/engine/recording/scanpath';
import { cleanName, compareNames, listSome } from '@/engine/words';
import { RowModes } from '@/app/charts/row-modes';

type Kind = keyof Renames;

const KINDS = [
  ['participants', 'Participants'],
  ['stimuli', 'Stimuli'],
] as const;
const MAX_ROWS = 200;

/** `participant` is one whom the list opens with. */
export function NamesDialog({ participant, onClose }: { participant?: string; onClose(): void }): ReactNode {
  const { study, session } = useStudy();
  const { participants } = useScene();
  const [kind, setKind] = useState<Kind>('participants');
  const [search, setSearch] = useState(participant ?? '');
  const [typed, setTyped] = useState({ participants: new Map<string, string>(), stimuli: new Map<string, string>() });
  const names = {
    participants: participants.map(({ name }) => name).sort(compareNames),
    stimuli: study.stimuli.map(({ name }) => name),
  };
  const newName = (of: Kind, name: string): string => cleanName(typed[of].get(name) ?? '') || name;
  const changes = (of: Kind): [string, string][] =>
    names[of].flatMap((name) => (newName(of, name) === name ? [] : [[name, newName(of, name)]]));
  const mergers = (of: Kind): [string, string[]][] =>
    [...groupBy(names[of], (name) => newName(of, name))].filter(([, all]) => all.length > 1);
  const renames = { participants: changes('participants'), stimuli: changes('stimuli') };
  const merged = [...mergers('participants'), ...mergers('stimuli')];
  const merging = new Set(mergers(kind).flatMap(([, all]) => all));
  const listed = names[kind].filter((name) => matchesSearch(name, search));
  return (
    <FormDialog
      title="Rename or merge"
      description="Groups, AOIs, labels and every version follow the new names. Give two the same name to merge them."
      action={merged.length > 0 ? 'Merge and rename' : 'Rename'}
      danger={merged.length > 0}
      disabled={renames.participants.length + renames.stimuli.length === 0}
      width={620}
      submit={async () => {
        await session.settled();
        await client.studies.giveNames.mutate({ studyId: study.id, ...renames });
      }}
      onClose={onClose}
    >
      <RowModes
        label="What to rename"
        modes={KINDS}
        value={kind}
        onChange={(next) => {
          setKind(next);
          setSearch('');
        }}
      >
        <span className="grow" />
        <SearchField label="Search names" value={search} onChange={setSearch} />
      </RowModes>
      <div className="names-table">
        {listed.slice(0, MAX_ROWS).map((name) => (
          <label key={kind + name}>
            <span className="clip" title={name}>
              {name}
            </span>
            <input
              className="input"
              aria-label={`New name for ${name}`}
              placeholder="Unchanged"
              maxLength={300}
              value={typed[kind].get(name) ?? ''}
              onChange={({ target }) => setTyped({ ...typed, [kind]: new Map(typed[kind]).set(name, target.value) })}
            />
            <span className="muted">{merging.has(name) && 'Merged'}</span>
          </label>
        ))}
        {listed.length === 0 && <p className="muted">No name has these words.</p>}
        {listed.length > MAX_ROWS && <p className="muted">Search to find the other {listed.length - MAX_ROWS}.</p>}
      </div>
      {merged.length > 0 && (
        <Notice kind="warning">
          This merges{' '}
          {listSome(
            merged.map(([name, all]) => `${all.join(' and ')} into ${name}`),
            3,
          )}
          . All trials and AOIs are kept, with one group, label and image for each new name. Undo does not part them,
          but reading their import again can.
        </Notice>
      )}
    </FormDialog>
  );
}
