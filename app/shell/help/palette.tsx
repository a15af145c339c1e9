import './help.css';
import { Command } from 'cmdk';
import { useState, type ReactNode } from 'react';
import { useLocal, type DrawerName } from '@/app/model/local';
import { navigate, showStimulus } from '@/app/model/navigation';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { setTheme, THEMES } from '@/app/theme/theme';
import { Dialog } from '@/app/ui/dialog';
import { matchesSearch } from '@/app/ui/fields';
import { views } from '@/app/views/registry';
import { addPanel } from '@/collab/study/boards';

type PaletteItem = [label: string, run: () => void, offered?: boolean];

const MAX_IN_A_GROUP = 12;

function useEntries(): Record<string, PaletteItem[]> {
  const { study, session, version, evaluationId } = useStudy();
  const { boards, board, shown, chartAois } = useScene();
  const local = useLocal();
  const select = useSelector();
  const alone = session.alone.get();
  const drawer = (name: DrawerName, label: string, inVersions: boolean): PaletteItem => [
    `Open ${label}`,
    () => local.drawer.set(name),
    !evaluationId && (inVersions || !version),
  ];
  return {
    Boards: boards.map(({ id, name }) => [`Go to ${name}`, () => navigate(session, { board: id })]),
    Export: [
      ['Export a report', () => local.dialog.set({ name: 'report' }), !evaluationId],
      ['Export the study as one file', () => local.dialog.set({ name: 'archive' }), study.can.take],
      ...(board?.panels ?? []).map((panel): PaletteItem => [
        `Export a figure of ${views.find(({ id }) => id === panel.view)?.title}`,
        () => local.dialog.set({ name: 'figure', panel }),
      ]),
    ],
    'Working together': [
      drawer('notes', 'the notes', true),
      drawer('history', 'the history and versions', true),
      drawer('review', 'reviews', true),
      drawer('walkthroughs', 'recorded walk-throughs', true),
      drawer('coding', 'coding rounds', false),
      drawer('experts', 'expert evaluations', false),
      [
        alone ? 'Rejoin the others' : 'Explore alone',
        () => (alone ? session.rejoin() : session.exploreAlone()),
        study.can.edit,
      ],
      ['Present to everyone', () => local.following.present(true), study.can.comment],
    ],
    'Help and looks': [
      ['Show the keys and shortcuts', () => local.dialog.set({ name: 'keys' })],
      ['Take the tour', () => local.tourStep.set(0), study.can.edit],
      ['Hide or show the lists', () => local.sidebar.set(!local.sidebar.get())],
      ['Clear the selection', () => select.clear()],
      ...THEMES.map((theme): PaletteItem => [`Use the ${theme} theme`, () => setTheme(theme)]),
    ],
    Stimuli: study.stimuli.map(({ name }) => [`Show ${name}`, () => showStimulus(session, name)]),
    Participants: [...shown.keys()].map((name) => [`Select ${name}`, () => session.setFocus({ participants: [name] })]),
    AOIs: chartAois.map(({ id, name }) => [`Select the AOI ${name}`, () => select.aoi(id, false)]),
    Views: views.map(({ id, title }) => [
      `Add the view ${title}`,
      () => board && local.showPanel(session.edit((doc) => addPanel(doc, board.id, id))),
      study.can.edit,
    ]),
  };
}

export function Palette({ onClose }: { onClose(): void }): ReactNode {
  const [search, setSearch] = useState('');
  const groups = Object.entries(useEntries()).map(([heading, entries]) => ({
    heading,
    entries: entries.filter(
      ([label, , offered = true]) =>
        offered && search.split(/\s+/).every((word) => matchesSearch(`${heading} ${label}`, word)),
    ),
  }));
  return (
    <Dialog title="Find a command" description="Or a board, a stimulus, a participant or an AOI." onClose={onClose}>
      <Command className="palette" label="Command" shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          className="input"
          autoFocus
          placeholder="Type to search"
          value={search}
          onValueChange={setSearch}
        />
        <Command.List label="Commands">
          <Command.Empty className="menu-label">Nothing has this in its name.</Command.Empty>
          {groups.map(
            ({ heading, entries }) =>
              entries.length > 0 && (
                <Command.Group key={heading} heading={<span className="menu-label">{heading}</span>}>
                  {entries.slice(0, MAX_IN_A_GROUP).map(([label, run], i) => (
                    <Command.Item
                      key={label + i}
                      value={label + i}
                      className="menu-item"
                      onSelect={() => {
                        onClose();
                        run();
                      }}
                    >
                      <span className="clip">{label}</span>
                    </Command.Item>
                  ))}
                </Command.Group>
              ),
          )}
        </Command.List>
      </Command>
    </Dialog>
  );
}
