import { Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem, MenuLabel } from '@/app/ui/menu';
import { useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import { replaceGroups } from '@/collab/study/groups';
import { groupsBy } from '@/engine/recording/attributes';
import { count } from '@/engine/words';

/** Makes groups from a column that came with the recordings or in a participant table. */
export function AttributeMenu(): ReactNode {
  const { study, session } = useStudy();
  const hasGroups = useScene().groups.length > 0;
  const usable = study.attributes.flatMap((attribute) => {
    const groups = groupsBy(attribute);
    return groups ? [{ name: attribute.name, groups }] : [];
  });
  return (
    <Menu align="start" trigger={<IconButton icon={Tags} label="Group by an attribute" />}>
      <MenuLabel>
        {usable.length === 0
          ? "No attribute divides the participants. Add a table with one row for each of them, under Add files in the study's menu."
          : hasGroups
            ? 'Replace the groups with groups by'
            : 'Group the participants by'}
      </MenuLabel>
      {usable.map(({ name, groups }) => (
        <MenuItem key={name} onSelect={() => session.edit((doc) => replaceGroups(doc, groups))}>
          <span className="grow clip">{name}</span>
          <span className="muted">{count(groups.length, 'group')}</span>
        </MenuItem>
      ))}
    </Menu>
  );
}
