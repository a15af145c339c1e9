import {
  CircleHelp,
  Ellipsis,
  ImageDown,
  Maximize2,
  MessageSquare,
  MessageSquarePlus,
  Minimize2,
  SlidersHorizontal,
  Table2,
  Trash2,
} from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import { toast } from 'sonner';
import { CursorSurface } from '@/app/charts/cursors/cursors';
import { Controls } from '@/app/charts/settings-form';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useThreads } from '@/app/model/notes';
import { ResultsSlot } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { IconButton } from '@/app/ui/icon-button';
import { arrowOf } from '@/app/ui/keys';
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu';
import { Popover } from '@/app/ui/popover';
import { reveal } from '@/app/ui/reveal';
import { hideTip } from '@/app/ui/tip';
import { PanelBody, usePanelView } from '@/app/views/panel-body';
import { deletePanel, placePanels, type Panel } from '@/collab/study/boards';
import { count } from '@/engine/words';
import { nudge } from './arrange';

export function PanelFrame({ panel, maximized = false }: { panel: Panel; maximized?: boolean }): ReactNode {
  const { study, session } = useStudy();
  const { stimulus, board } = useScene();
  const local = useLocal();
  const isNew = useStore(local.newPanel) === panel.id;
  const notes = useThreads().filter(({ anchor, resolved }) => anchor?.panel === panel.id && !resolved);
  const shown = usePanelView(panel);
  const { view, owner, stored, title, subject } = shown;
  const [slot] = useState(() => new ResultsSlot());
  const set = (name: string, value: unknown): void => session.setSetting(owner, name, value);
  const movable = study.can.edit && !maximized;

  useEffect(() => void (isNew && local.newPanel.set(null)), [isNew, local]);
  // A colleague can take the mark from under a pointer at rest.
  useEffect(() => hideTip, [stimulus.name]);

  const showNumbers = (): void => {
    if (slot.current) local.dialog.set({ name: 'numbers', title, results: slot.current });
    else toast('This view has no numbers at the moment.');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrowOf(event);
    if (!arrow || !board) return;
    event.preventDefault();
    session.edit((doc) => placePanels(doc, nudge(board.panels, panel.id, arrow, event.shiftKey)), `nudge/${panel.id}`);
  };

  return (
    <section ref={isNew ? reveal : undefined} className="panel" aria-label={title}>
      <header className="row">
        <div
          className={`panel-title ${movable ? 'movable' : ''}`}
          title={subject}
          onDoubleClick={() => local.maximized.set(maximized ? null : panel.id)}
          {...(movable && {
            tabIndex: 0,
            role: 'group',
            'aria-label': `${title}: arrow keys move the panel, with Shift they resize it`,
            onKeyDown,
          })}
        >
          <h2>{title}</h2>
          <span className="clip">{subject}</span>
        </div>
        {notes.length > 0 && (
          <IconButton
            className="has-notes"
            icon={MessageSquare}
            label={`${count(notes.length, 'note')} on this panel`}
            onClick={() => local.showThread(notes[0].id)}
          />
        )}
        {view && (
          <>
            <Popover
              label={`Settings of ${title}`}
              className="popover stack"
              trigger={<IconButton icon={SlidersHorizontal} label="Settings" />}
            >
              <Controls controls={view.controls} values={view.readSettings(stored)} onChange={set} />
            </Popover>
            <Popover
              label={`How to read ${title}`}
              className="popover help stack"
              trigger={<IconButton icon={CircleHelp} label="How to read this view" />}
            >
              <h3>{title}</h3>
              {view.help.map((paragraph) => (
                <p key={paragraph}>{paragraph}</p>
              ))}
            </Popover>
          </>
        )}
        <IconButton
          icon={maximized ? Minimize2 : Maximize2}
          label={maximized ? 'Back to the board' : 'Maximise'}
          onClick={() => local.maximized.set(maximized ? null : panel.id)}
        />
        <Menu trigger={<IconButton icon={Ellipsis} label="Panel actions" hint="Export, and more" />}>
          <MenuItem icon={ImageDown} onSelect={() => local.dialog.set({ name: 'figure', panel })}>
            Export as a figure
          </MenuItem>
          <MenuItem icon={Table2} onSelect={showNumbers}>
            Show as a table, or save as CSV
          </MenuItem>
          <MenuSeparator />
          <MenuItem
            icon={MessageSquarePlus}
            disabled={!study.can.comment}
            onSelect={() => local.beginNote({ label: title, panel: panel.id })}
          >
            Write a note on this panel
          </MenuItem>
          <MenuItem
            icon={Trash2}
            disabled={!study.can.edit}
            onSelect={() => session.edit((doc) => deletePanel(doc, panel.id))}
          >
            Remove from the board
          </MenuItem>
        </Menu>
      </header>
      <CursorSurface
        id={`panel/${panel.id}/${view?.wholeStudy ? '' : stimulus.name}`}
        className="panel-body"
        onPointerLeave={hideTip}
      >
        <PanelBody
          shown={shown}
          slot={slot}
          set={set}
          pick={(name, value) => session.selectInPanel(owner, name, value)}
        />
      </CursorSurface>
    </section>
  );
}
