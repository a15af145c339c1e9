import { Ellipsis, Info, Layers, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { RenameField, Select } from '@/app/ui/fields';
import { formatMoment } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { Popover } from '@/app/ui/popover';
import { addGrouping, deleteGrouping, movedByHand, renameGrouping } from '@/collab/study/groupings';
import { MAIN_GROUPING } from '@/collab/study/groups';
import type { Grouping } from '@/engine/study/decisions';
import { count } from '@/engine/words';

export function NewGrouping(): ReactNode {
  const { session } = useStudy();
  return (
    <IconButton
      icon={Layers}
      label="New grouping"
      hint="New grouping: another way to divide the participants"
      onClick={() => session.setFocus({ grouping: session.edit((doc) => addGrouping(doc, 'Grouping')) })}
    />
  );
}

function Origin({ grouping }: { grouping: Grouping }): ReactNode {
  const { origin } = grouping;
  if (!origin) return <p>These groups were made by hand.</p>;
  const moves = movedByHand(grouping);
  return (
    <>
      <p>{origin.method}</p>
      <p className="muted">
        Made by {origin.author}, {formatMoment(origin.time)}.
      </p>
      <h3>{moves.length > 0 ? count(moves.length, 'participant') : 'Nobody'} moved by hand since</h3>
      <ul>
        {moves.map(({ participant, from, to }) => (
          <li key={participant}>
            {participant}: {from ?? 'no group'} → {to ?? 'no group'}
          </li>
        ))}
      </ul>
    </>
  );
}

/** Appears once there is more than one grouping to choose from. */
export function GroupingPicker(): ReactNode {
  const { study, session } = useStudy();
  const { grouping } = useScene();
  const groupings = useStore(session.groupings);
  const [renaming, setRenaming] = useState(false);
  if (groupings.length < 2) return null;
  const endRename = (name: string | null): void => {
    if (name) session.edit((doc) => renameGrouping(doc, grouping.id, name));
    setRenaming(false);
  };
  return (
    <div className="grouping-picker row">
      {renaming ? (
        <RenameField label="Grouping name" name={grouping.name} onDone={endRename} />
      ) : (
        <Select
          bare
          small
          label="Grouping"
          value={grouping.id}
          options={groupings.map(({ id, name }) => [id, name])}
          onChange={(id) => session.setFocus({ grouping: id })}
        />
      )}
      <Popover
        label="How this grouping was made"
        className="popover stack grouping-origin"
        align="start"
        trigger={<IconButton icon={Info} label="How this grouping was made" />}
      >
        <h3>{grouping.name}</h3>
        <Origin grouping={grouping} />
      </Popover>
      {study.can.edit && grouping.id !== MAIN_GROUPING && (
        <Menu trigger={<IconButton icon={Ellipsis} label="Actions for the grouping" hint="More" />}>
          <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
            Rename
          </MenuItem>
          <MenuItem icon={Trash2} onSelect={() => session.edit((doc) => deleteGrouping(doc, grouping.id))}>
            Delete, with its groups
          </MenuItem>
        </Menu>
      )}
    </div>
  );
}
