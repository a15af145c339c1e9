import { Ellipsis, Eye, EyeOff, Pencil, Plus, Trash2 } from 'lucide-react';
import { Fragment, memo, useState, type ReactNode } from 'react';
import { participantColor } from '@/app/charts/colors';
import { useStore } from '@/app/client/use-store';
import { useGrouper } from '@/app/model/grouper';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { NoteMark } from '@/app/teamwork/notes/marks';
import { matchesSearch, SearchField } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Swatch } from '@/app/ui/marks';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '@/app/ui/menu';
import { useRowsReached } from '@/app/ui/use-rows-reached';
import { useStable } from '@/app/ui/use-stable';
import { moveParticipant, setExcluded } from '@/collab/study/participants';
import { isAnalysed, type Participant } from '@/engine/study/participants';
import { count } from '@/engine/words';
import { EraseDialog } from './erase-dialog';
import { RowName, Section, Sortable, SortableRow } from './rows';
import { NamesDialog } from '@/app/import/names-dialog';

/** `names` is the participant, or the whole selection if they are part of it. */
function ParticipantActions({
  participant,
  names,
  onRename,
  onErase,
}: {
  participant: Participant;
  names: string[];
  onRename(): void;
  onErase(): void;
}): ReactNode {
  const { session, study } = useStudy();
  const { groups } = useScene();
  const grouper = useGrouper();
  const assign = (groupId: string | null): void => grouper.assign(names, groupId);
  return (
    <>
      <MenuLabel>Put {names.length > 1 ? count(names.length, 'selected participant') : participant.name} in</MenuLabel>
      {groups.map((group) => (
        <MenuItem key={group.id} checked={group === participant.group} onSelect={() => assign(group.id)}>
          <Swatch round color={group.color} />
          <span className="clip">{group.name}</span>
        </MenuItem>
      ))}
      {groups.length > 0 && (
        <MenuItem checked={!participant.group} onSelect={() => assign(null)}>
          No group
        </MenuItem>
      )}
      <MenuItem icon={Plus} onSelect={() => grouper.create(names)}>
        A new group
      </MenuItem>
      <MenuSeparator />
      <MenuItem
        icon={participant.excluded ? Eye : EyeOff}
        onSelect={() => session.edit((doc) => setExcluded(doc, names, !participant.excluded))}
      >
        {participant.excluded ? 'Include again' : 'Exclude from all views'}
      </MenuItem>
      <MenuItem icon={Pencil} onSelect={onRename}>
        Rename or merge
      </MenuItem>
      {study.can.manage && (
        <MenuItem icon={Trash2} onSelect={onErase}>
          <span className="clip">Erase {participant.name} for good</span>
        </MenuItem>
      )}
    </>
  );
}

const ROW_PX = 26;

interface RowsProps {
  participants: readonly Participant[];
  hasGroups: boolean;
  selected: string[];
}

/** Hundreds of rows, which a slider or a replay must not draw again. */
const Rows = memo(function Rows({ participants, hasGroups, selected }: RowsProps): ReactNode {
  const { study, session } = useStudy();
  const select = useSelector();
  const [search, setSearch] = useState('');
  const [renaming, setRenaming] = useState<string>();
  const [erasing, setErasing] = useState<string>();
  const found = participants.filter(
    ({ name, group }) => matchesSearch(name, search) || matchesSearch(group?.name ?? '', search),
  );
  const listed = [...found.filter((p) => p.present), ...found.filter((p) => !p.present)];
  const firstAbsent = listed.find((p) => !p.present);
  const [list, reached] = useRowsReached(ROW_PX);
  const drawn = listed.slice(0, Math.max(reached, 1 + listed.findIndex(({ name }) => name === selected.at(-1))));

  return (
    <Section
      kind="participants"
      title="Participants"
      total={participants.length}
      actions={
        selected.length > 0 && (
          <button className="button quiet small" onClick={() => session.setFocus({ participants: [] })}>
            Deselect {selected.length}
          </button>
        )
      }
    >
      <SearchField label="Search participants" value={search} onChange={setSearch} />
      {listed.length === 0 && <p className="side-empty">Nobody has this in their name or group.</p>}
      <Sortable
        items={drawn.map(({ name }) => ({ id: name, name }))}
        onMove={(name, target) => session.edit((doc) => moveParticipant(doc, name, target))}
      >
        <ul className="side-list" {...list}>
          {drawn.map((participant) => {
            const { name, group, excluded, present } = participant;
            return (
              <Fragment key={name}>
                {participant === firstAbsent && <li className="side-heading">No trial counts on this stimulus</li>}
                <SortableRow
                  id={name}
                  name={name}
                  movable={study.can.edit}
                  off={!isAnalysed(participant) || !present}
                  struck={excluded}
                >
                  <span className="swatch-button">
                    <Swatch round color={participantColor(participant, hasGroups)} />
                  </span>
                  <RowName
                    name={name}
                    selected={selected.includes(name)}
                    revealed={name === selected.at(-1)}
                    onSelect={(additive) => select.participants([name], additive)}
                  />
                  <NoteMark kind="participant" id={name} name={name} />
                  <span className="side-detail clip">{excluded ? 'Excluded' : group?.name}</span>
                  {study.can.edit && (
                    <Menu
                      trigger={
                        <IconButton
                          className="on-hover"
                          icon={Ellipsis}
                          label={`Actions for ${name}`}
                          hint="Group or exclude"
                        />
                      }
                    >
                      <ParticipantActions
                        participant={participant}
                        names={selected.includes(name) ? selected : [name]}
                        onRename={() => setRenaming(name)}
                        onErase={() => setErasing(name)}
                      />
                    </Menu>
                  )}
                </SortableRow>
              </Fragment>
            );
          })}
          {drawn.length < listed.length && (
            <li aria-hidden style={{ height: (listed.length - drawn.length) * ROW_PX }} />
          )}
        </ul>
      </Sortable>
      {renaming !== undefined && <NamesDialog participant={renaming} onClose={() => setRenaming(undefined)} />}
      {erasing !== undefined && <EraseDialog participant={erasing} onClose={() => setErasing(undefined)} />}
    </Section>
  );
});

export function ParticipantList(): ReactNode {
  const { participants, groups } = useScene();
  const selected = useStable(useStore(useStudy().session.focus).participants);
  return <Rows participants={participants} hasGroups={groups.length > 0} selected={selected} />;
}
