import 'react-grid-layout/css/styles.css';
import './board.css';
import { LayoutDashboard } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import GridLayout, { type Layout } from 'react-grid-layout';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { scrollKeyOf, useCameraAt } from '@/app/model/use-camera';
import { Empty } from '@/app/ui/feedback';
import { useScroll } from '@/app/ui/use-scroll';
import { useSize } from '@/app/ui/use-size';
import { GRID, MIN_PANEL, placePanels, type Board } from '@/collab/study/boards';
import type { Size } from '@/engine/recording/scanpath';
import { Gallery } from './gallery';
import { PanelFrame } from './panel';

const GAP = 8;
const MIN_ROW_PX = 30;

function EmptyBoard({ board }: { board: Board | undefined }): ReactNode {
  const { study } = useStudy();
  if (!board)
    return (
      <Empty icon={LayoutDashboard} title="There are no boards" text="An editor can add one with + in the top bar." />
    );
  if (!study.can.edit)
    return <Empty icon={LayoutDashboard} title="This board is empty" text="An editor can add views to it." />;
  return (
    <div className="empty-board stack">
      <h2>This board is empty. Add a view to it.</h2>
      <Gallery />
    </div>
  );
}

function Panels({ board, size }: { board: Board; size: Size }): ReactNode {
  const { study, session } = useStudy();
  const layout = useMemo(
    () => board.panels.map(({ id, cells }) => ({ i: id, ...cells, minW: MIN_PANEL, minH: MIN_PANEL })),
    [board],
  );
  const save = (next: Layout): void =>
    session.edit((doc) =>
      placePanels(
        doc,
        next.map(({ i, x, y, w, h }) => ({ id: i, x, y, w, h })),
      ),
    );
  const rowHeight = Math.max(MIN_ROW_PX, (size.height - GAP * (GRID + 1)) / GRID);
  const enabled = study.can.edit;
  return (
    <GridLayout
      layout={layout}
      width={size.width}
      gridConfig={{ cols: GRID, rowHeight, margin: [GAP, GAP] }}
      dragConfig={{ enabled, handle: '.panel-title', enableUserSelectHack: false }}
      resizeConfig={{ enabled, enableUserSelectHack: false }}
      onDragStop={save}
      onResizeStop={save}
    >
      {board.panels.map((panel) => (
        <div key={panel.id}>
          <PanelFrame panel={panel} />
        </div>
      ))}
    </GridLayout>
  );
}

/** Counts in heights of the board, as its rows do, so a follower sees the same panels. Apart, so that scrolling redraws no view. */
function Scroll({ element, height, isGrid }: { element: HTMLElement | null; height: number; isGrid: boolean }): null {
  const key = scrollKeyOf(useScene().board?.id);
  const [camera, move] = useCameraAt(key);
  const top = Math.max(0, camera?.[0] ?? 0) * height;
  useScroll(element, [0, top], ([, y]) => move(y > 0 ? [y / height] : null), `${key} ${isGrid}`);
  return null;
}

export function BoardGrid(): ReactNode {
  const { board } = useScene();
  const [sizeRef, size] = useSize();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const ref = useCallback<typeof sizeRef>((next) => (setElement(next), sizeRef(next)), [sizeRef]);
  const maximizedId = useStore(useLocal().maximized);
  const maximized = board?.panels.find(({ id }) => id === maximizedId);
  return (
    <div ref={ref} className="board" role="tabpanel" aria-label={board?.name}>
      {maximized ? (
        <div className="board-maximized">
          <PanelFrame panel={maximized} maximized />
        </div>
      ) : board?.panels.length ? (
        size.width > 0 && <Panels key={board.id} board={board} size={size} />
      ) : (
        <EmptyBoard board={board} />
      )}
      {size.height > 0 && (
        <Scroll element={element} height={size.height} isGrid={!maximized && !!board?.panels.length} />
      )}
    </div>
  );
}
