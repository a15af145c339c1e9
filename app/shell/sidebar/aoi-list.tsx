import {
  Combine,
  Copy,
  CornerDownRight,
  Download,
  Ellipsis,
  Eye,
  EyeOff,
  FolderOpen,
  Pencil,
  Plus,
  SlidersHorizontal,
  Trash2,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useStore } from '@/app/client/use-store';
import { useAoiActions } from '@/app/model/aoi-actions';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { NoteMark } from '@/app/teamwork/notes/marks';
import { ColorPicker } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { AOI_COLORS } from '@/collab/palette';
import { addParent, deleteAois, moveAoi, updateAoi, type AoiFields } from '@/collab/study/aois';
import { OTHER, withDescendants } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { AoiSettings, CopyAois } from './aoi-dialogs';
import { RowName, Section, Sortable, SortableRow } from './rows';

const familyOf = (parent: ResolvedAoi, aois: readonly ResolvedAoi[]): string[] =>
  withDescendants(aois, (aoi) => aoi === parent).map(({ id }) => id);

function AoiRow({ aoi, isParent }: { aoi: ResolvedAoi; isParent: boolean }): ReactNode {
  const { id, name, color, hidden, merged } = aoi;
  const [dialog, setDialog] = useState(false);
  const { study, session } = useStudy();
  const { aois, activeAois, selection } = useScene();
  const select = useSelector();
  const [renaming, setRenaming] = useState(false);
  const update = (fields: AoiFields): void => session.edit((doc) => updateAoi(doc, id, fields));
  const endRename = (next: string | null): void => {
    setRenaming(false);
    if (next === OTHER) toast.error(`"${OTHER}" stands for everything outside the AOIs. Choose another name.`);
    else if (aois.some((aoi) => aoi.name === next)) toast.error(`This stimulus already has an AOI called ${next}.`);
    else if (next) update({ name: next });
  };
  const editable = study.can.edit;
  return (
    <>
      <SortableRow id={id} name={name} movable={editable} off={!activeAois.includes(aoi)}>
        {aoi.parent && (
          <span className="side-branch" title={`Child of ${aoi.parent}`}>
            <CornerDownRight />
          </span>
        )}
        <ColorPicker
          label={`Colour of ${name}`}
          color={color}
          palette={AOI_COLORS}
          onChange={editable ? (next) => update({ color: next }) : undefined}
        />
        <RowName
          name={name}
          selected={selection.aois.includes(id)}
          onSelect={(additive) => select.aoi(id, additive)}
          rename={
            editable
              ? { active: renaming, label: 'AOI name', begin: () => setRenaming(true), end: endRename }
              : undefined
          }
        />
        <NoteMark kind="aoi" id={id} name={name} />
        {editable && !renaming && (
          <>
            {isParent && (
              <IconButton
                icon={Combine}
                label={`${name} stands in for its children`}
                aria-pressed={merged}
                onClick={() => update({ merged: !merged })}
              />
            )}
            <IconButton
              className={hidden ? '' : 'on-hover'}
              icon={hidden ? EyeOff : Eye}
              label={`${hidden ? 'Show' : 'Hide'} ${name}`}
              hint={hidden ? 'Show again' : 'Hide, and leave out of every analysis'}
              onClick={() => update({ hidden: !hidden })}
            />
            <Menu
              trigger={<IconButton className="on-hover" icon={Ellipsis} label={`Actions for ${name}`} hint="More" />}
            >
              <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
                Rename
              </MenuItem>
              <MenuItem icon={SlidersHorizontal} onSelect={() => setDialog(true)}>
                Margin and parent
              </MenuItem>
              {isParent && (
                <MenuItem icon={Trash2} onSelect={() => session.edit((doc) => deleteAois(doc, familyOf(aoi, aois)))}>
                  Remove with its children
                </MenuItem>
              )}
              <MenuItem icon={Trash2} onSelect={() => session.edit((doc) => deleteAois(doc, [id]))}>
                Delete
              </MenuItem>
            </Menu>
          </>
        )}
      </SortableRow>
      {dialog && <AoiSettings aoi={aoi} onClose={() => setDialog(false)} />}
    </>
  );
}

export function AoiList(): ReactNode {
  const { study, session } = useStudy();
  const { aois, stimulus, selection } = useScene();
  const select = useSelector();
  const [copying, setCopying] = useState(false);
  const parents = new Set(aois.map(({ parent }) => parent));
  const selected = selection.aois.filter((id) => id !== OTHER);
  const actions = useAoiActions();
  const anyInStudy = useStore(session.aois).length > 0;
  return (
    <Section
      kind="aois"
      title="AOIs"
      total={aois.length}
      actions={
        <>
          {anyInStudy && <IconButton icon={Download} label="Save AOIs to a file" onClick={actions.save} />}
          {study.can.edit && <IconButton icon={FolderOpen} label="Load AOIs from a file" onClick={actions.load} />}
          {study.can.edit && stimulus.hasPositions && (
            <IconButton icon={Plus} label="Draw an AOI" onClick={actions.draw} />
          )}
          {study.can.edit && aois.length > 0 && (
            <Menu align="start" trigger={<IconButton icon={Ellipsis} label="More for the AOIs" hint="More" />}>
              <MenuItem
                icon={Combine}
                disabled={selected.length === 0}
                onSelect={() => select.aois([session.edit((doc) => addParent(doc, stimulus.name, selected))])}
              >
                Give the selected AOIs a parent
              </MenuItem>
              <MenuItem icon={Copy} disabled={study.stimuli.length < 2} onSelect={() => setCopying(true)}>
                Copy {selected.length > 0 ? 'the selected' : 'all'} to other stimuli
              </MenuItem>
            </Menu>
          )}
          {copying && <CopyAois onClose={() => setCopying(false)} />}
        </>
      }
    >
      {aois.length === 0 ? (
        <p className="side-empty">This stimulus has no areas of interest yet.</p>
      ) : (
        <Sortable items={aois} onMove={(id, target) => session.edit((doc) => moveAoi(doc, id, target))}>
          <ul className="side-list">
            {aois.map((aoi) => (
              <AoiRow key={aoi.id} aoi={aoi} isParent={parents.has(aoi.name)} />
            ))}
          </ul>
        </Sortable>
      )}
    </Section>
  );
}
