import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useScene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { Field, matchesSearch, SearchField, Select } from '@/app/ui/fields';
import { putAois, setParent, updateAoi, type AoiFields } from '@/collab/study/aois';
import { withDescendants } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { count } from '@/engine/words';

export function AoiSettings({ aoi, onClose }: { aoi: ResolvedAoi; onClose(): void }): ReactNode {
  const { session } = useStudy();
  const { aois, stimulus } = useScene();
  const update = (fields: AoiFields): void => session.edit((doc) => updateAoi(doc, aoi.id, fields), `aoi/${aoi.id}`);
  const family = withDescendants(aois, (other) => other === aoi);
  const parents = aois.filter((other) => !family.includes(other));
  return (
    <Dialog title={aoi.name} description="Changes apply at once, for everyone." width={400} onClose={onClose}>
      {('shape' in aoi.region || 'keyframes' in aoi.region) && (
        <div className="field">
          <Field
            label={`Margin (${stimulus.unit})`}
            type="number"
            min={0}
            step="any"
            defaultValue={aoi.margin ?? 0}
            onChange={({ target }) => target.valueAsNumber >= 0 && update({ margin: target.valueAsNumber })}
          />
          <p className="muted">A fixation this near the AOI counts as in it, unless it is inside or nearer another.</p>
        </div>
      )}
      <div className="field">
        <Select
          label="Parent"
          value={aois.find(({ name }) => name === aoi.parent)?.id ?? ''}
          options={[['', 'None'], ...parents.map(({ id, name }): [string, string] => [id, name])]}
          onChange={(id) => session.edit((doc) => setParent(doc, aoi.id, id || null))}
        />
        <p className="muted">
          A parent can stand in for its children in every view and analysis. Switch that on its row.
        </p>
      </div>
    </Dialog>
  );
}

/** Copies the selected AOIs with their children, or if none is selected all that are shown. */
export function CopyAois({ onClose }: { onClose(): void }): ReactNode {
  const { study, session } = useStudy();
  const { aois, selection, stimulus } = useScene();
  const [search, setSearch] = useState('');
  const [targets, setTargets] = useState<string[]>([]);
  const selected = withDescendants(aois, ({ id }) => selection.aois.includes(id));
  const copied = selected.length > 0 ? selected : aois.filter(({ hidden }) => !hidden);
  const others = study.stimuli.filter(({ name }) => name !== stimulus.name);
  const found = others.filter(({ name }) => matchesSearch(name, search)).map(({ name }) => name);
  const differs = (a: number, b: number): boolean => Math.abs(a - b) > 2;
  const misfits = others.filter(
    ({ name, size, media }) =>
      targets.includes(name) &&
      media &&
      (differs(size.width, stimulus.size.width) || differs(size.height, stimulus.size.height)),
  );
  const copy = (): void => {
    const parentOf = ({ parent }: ResolvedAoi): string | undefined => copied.find(({ name }) => name === parent)?.name;
    session.edit((doc) =>
      putAois(
        doc,
        targets.flatMap((target) => copied.map((aoi) => ({ ...aoi, parent: parentOf(aoi), stimulus: target }))),
      ),
    );
    toast(`Copied ${count(copied.length, 'AOI')} to ${count(targets.length, 'stimulus', 'stimuli')}.`);
    onClose();
  };
  return (
    <Dialog
      title={`Copy ${copied.length === 1 ? copied[0].name : count(copied.length, 'AOI')}`}
      description="They keep their positions, and replace AOIs of the same names."
      width={460}
      onClose={onClose}
      footer={
        <button className="button primary" disabled={targets.length === 0} onClick={copy}>
          Copy to {count(targets.length, 'stimulus', 'stimuli')}
        </button>
      }
    >
      <div className="row">
        <div className="grow">
          <SearchField label="Search stimuli" value={search} onChange={setSearch} />
        </div>
        <button className="button small" onClick={() => setTargets(toggled(targets, found, true))}>
          {found.length > 0 && found.every((name) => targets.includes(name)) ? 'Untick' : 'Tick'} {found.length}
        </button>
      </div>
      <div className="checklist">
        {found.map((name) => (
          <label key={name} className="row">
            <input
              type="checkbox"
              checked={targets.includes(name)}
              onChange={() => setTargets(toggled(targets, [name], true))}
            />
            <span className="clip">{name}</span>
          </label>
        ))}
      </div>
      {misfits.length > 0 && (
        <Notice kind="warning">
          The size differs from this one&apos;s on {count(misfits.length, 'stimulus', 'stimuli')}, such as{' '}
          {misfits[0].name}. Check the AOIs there.
        </Notice>
      )}
    </Dialog>
  );
}
