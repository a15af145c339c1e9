import { LayoutDashboard, LayoutGrid, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useLocal } from '@/app/model/local';
import { navigate } from '@/app/model/navigation';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { PeopleOn } from '@/app/teamwork/presence/people';
import { RenameField } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu';
import { reveal } from '@/app/ui/reveal';
import { addBoard, deleteBoard, renameBoard, type Board } from '@/collab/study/boards';

export function BoardTabs(): ReactNode {
  const { study, session } = useStudy();
  const { boards, board } = useScene();
  const [renaming, setRenaming] = useState<string>();
  const local = useLocal();
  const removeBoard = ({ id, name }: Board): void => {
    session.edit((doc) => deleteBoard(doc, id));
    toast(`Deleted the board ${name}, for everyone.`, { description: 'Undo brings it back.' });
  };
  const createBoard = (): void => {
    const id = session.edit((doc) => addBoard(doc, `Board ${boards.length + 1}`));
    navigate(session, { board: id });
    setRenaming(id);
  };
  return (
    <>
      <div
        className="tabs"
        role="tablist"
        aria-label="Boards"
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {boards.map(({ id, name }) => (
          <div key={id} ref={id === board?.id ? reveal : undefined} className="tab" role="presentation">
            {renaming === id ? (
              <RenameField
                label="Board name"
                name={name}
                onDone={(next) => {
                  if (next) session.edit((doc) => renameBoard(doc, id, next));
                  setRenaming(undefined);
                }}
              />
            ) : (
              <button
                className="clip"
                role="tab"
                aria-selected={id === board?.id}
                onClick={() => navigate(session, { board: id })}
                onDoubleClick={() => study.can.edit && setRenaming(id)}
              >
                {name}
              </button>
            )}
            {id !== board?.id && <PeopleOn board={id} />}
          </div>
        ))}
      </div>
      {study.can.edit && (
        <Menu align="start" trigger={<IconButton icon={Plus} label="Add a view or a board" />}>
          <MenuItem icon={LayoutGrid} disabled={!board} onSelect={() => local.dialog.set({ name: 'gallery' })}>
            Add a view to this board
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={LayoutDashboard} onSelect={createBoard}>
            New board
          </MenuItem>
          {board && (
            <>
              <MenuItem icon={Pencil} onSelect={() => setRenaming(board.id)}>
                Rename this board
              </MenuItem>
              <MenuItem icon={Trash2} onSelect={() => removeBoard(board)}>
                Delete this board
              </MenuItem>
            </>
          )}
        </Menu>
      )}
    </>
  );
}
