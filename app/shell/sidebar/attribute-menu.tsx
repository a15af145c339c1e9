import { Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGrouper } from '@/app/model/grouper';
import { useStudy } from '@/app/model/study';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem, MenuLabel } from '@/app/ui/menu';
import { groupsBy } from '@/engine/recording/attributes';
import { count } from '@/engine/words';

/** Makes groups from a column that came with the recordings or in a participant table. */
export function AttributeMenu(): ReactNode {
  const { study } = useStudy();
  const grouper = useGrouper();
  const usable = study.attributes.flatMap((attribute) => {
    const groups = groupsBy(attribute);
    return groups ? [{ name: attribute.name, groups }] : [];
  });
  return (
    <Menu align="start" trigger={<IconButton icon={Tags} label="Group by an attribute" />}>
      <MenuLabel>
        {usable.length === 0
          ? "No attribute divides the participants. Add a table with one row for each of them, under Add files in the study's menu."
          : 'Group the participants by'}
      </MenuLabel>
      {usable.map(({ name, groups }) => (
        <MenuItem
          key={name}
          onSelect={() => grouper.makeGrouping({ name, groups, method: `By the attribute ${name}.` })}
        >
          <span className="grow clip">{name}</span>
          <span className="muted">{count(groups.length, 'group')}</span>
        </MenuItem>
      ))}
    </Menu>
  );
}
