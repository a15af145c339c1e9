import { Ellipsis, Funnel, Pencil, Plus, Trash2, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useGrouper } from '@/app/model/grouper';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { NoteMark } from '@/app/teamwork/notes/marks';
import { ColorPicker } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { GROUP_COLORS } from '@/collab/palette';
import { deleteGroup, updateGroup } from '@/collab/study/groups';
import { count } from '@/engine/words';
import { AttributeMenu } from './attribute-menu';
import { GroupingPicker, NewGrouping } from './grouping-picker';
import { RowName, Section } from './rows';

export function GroupList(): ReactNode {
  const { study, session } = useStudy();
  const { groups, only } = useScene();
  const grouper = useGrouper();
  const selected = useStore(session.focus).participants;
  const select = useSelector();
  const { renamingGroup } = useLocal();
  const renaming = useStore(renamingGroup);
  const editable = study.can.edit;
  const chosen = count(selected.length, 'selected participant');
  return (
    <Section
      kind="groups"
      title="Groups"
      total={groups.length}
      actions={
        editable && (
          <>
            <NewGrouping />
            <AttributeMenu />
            <IconButton
              icon={Plus}
              label="New group"
              hint={selected.length ? `New group of the ${chosen}` : 'New group'}
              onClick={() => grouper.create(selected)}
            />
          </>
        )
      }
    >
      <GroupingPicker />
      {groups.length === 0 && (
        <p className="side-empty">{editable ? 'Select participants, then press +.' : 'There are none yet.'}</p>
      )}
      {groups.length > 0 && (
        <ul className="side-list">
          {groups.map(({ id, name, color, members }) => {
            const update = (fields: Parameters<typeof updateGroup>[2]): void =>
              session.edit((doc) => updateGroup(doc, id, fields));
            const endRename = (next: string | null): void => {
              if (next) update({ name: next });
              renamingGroup.set(null);
            };
            return (
              <li key={id} className="side-row" data-off={only && id !== only.id}>
                <ColorPicker
                  round
                  label={`Colour of ${name}`}
                  color={color}
                  palette={GROUP_COLORS}
                  onChange={editable ? (next) => update({ color: next }) : undefined}
                />
                <RowName
                  name={name}
                  selected={members.length > 0 && members.every((member) => selected.includes(member))}
                  onSelect={(additive) => select.participants(members, additive)}
                  rename={
                    editable
                      ? {
                          active: renaming === id,
                          label: 'Group name',
                          begin: () => renamingGroup.set(id),
                          end: endRename,
                        }
                      : undefined
                  }
                />
                <NoteMark kind="group" id={id} name={name} />
                {renaming !== id && <span className="side-detail numeric">{members.length}</span>}
                {renaming !== id && (
                  <IconButton
                    className={id === only?.id ? '' : 'on-hover'}
                    icon={Funnel}
                    label={`Show only ${name}`}
                    hint={id === only?.id ? 'Show all groups again' : 'Show only this group, in every view'}
                    aria-pressed={id === only?.id}
                    onClick={() => session.setFocus({ only: id === only?.id ? null : id })}
                  />
                )}
                {editable && renaming !== id && (
                  <Menu
                    trigger={
                      <IconButton className="on-hover" icon={Ellipsis} label={`Actions for ${name}`} hint="More" />
                    }
                  >
                    <MenuItem
                      icon={UserPlus}
                      disabled={selected.length === 0}
                      onSelect={() => grouper.assign(selected, id)}
                    >
                      Add the {selected.length ? chosen : 'selected participants'}
                    </MenuItem>
                    <MenuItem icon={Pencil} onSelect={() => renamingGroup.set(id)}>
                      Rename
                    </MenuItem>
                    <MenuItem icon={Trash2} onSelect={() => session.edit((doc) => deleteGroup(doc, id))}>
                      Delete
                    </MenuItem>
                  </Menu>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </Section>
  );
}
