import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { SceneContext, useScene, type Scene } from '@/app/model/scene';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { askServer } from '@/app/model/use-result';
import { isRevealed } from '@/app/teamwork/coding/outcome';
import { Dialog } from '@/app/ui/dialog';
import { Progress } from '@/app/ui/feedback';
import { fileName, saveFile } from '@/app/ui/files';
import type { Panel } from '@/collab/study/boards';
import { settingsOf } from '@/collab/study/focus';
import { clamp } from '@/engine/numbers';
import { trackingQuery } from '@/engine/quality/view-model';
import { scopeOf } from '@/engine/study/scope';
import { FigureRenderer } from './figure-renderer';
import { writeReport, type ReportContents } from './report';

const WIDTH_PX = 760;
const DPI = 200;

interface ReportRun {
  /** The scene as it was at the start, so that a colleague's click does not change the report half way. */
  scene: Scene;
  panels: { board: string; panel: Panel }[];
  figures: ReportContents['figures'];
}

export function ReportDialog({ onClose }: { onClose(): void }): ReactNode {
  const { study, version, session } = useStudy();
  const scene = useScene();
  const [boards, setBoards] = useState(scene.board ? [scene.board.id] : []);
  const [withNotes, setWithNotes] = useState(true);
  const [run, setRun] = useState<ReportRun>();
  const save = useAction(async (done: ReportRun) => {
    setRun(undefined);
    const of = { studyId: study.id };
    const isInTime = ({ createdAt }: { createdAt: string }): boolean => !version || createdAt <= version.createdAt;
    const report = await writeReport({
      ...done,
      study,
      version,
      groupings: session.groupings.get(),
      threads: withNotes ? session.threads.get() : [],
      rounds: (await client.rounds.list.query(of)).filter(isRevealed).filter(isInTime),
      tracking: await askServer(trackingQuery.analysis, {
        ...of,
        versionId: version?.id,
        parameters: {},
        ...scopeOf(trackingQuery, done.scene),
      }),
      imports: (await client.imports.list.query(of)).filter(isInTime),
    });
    saveFile(`${fileName(study.name, 'report')}.html`, report);
    onClose();
  });
  const advance = (next: ReportRun): void =>
    next.figures.length < next.panels.length ? setRun(next) : save.mutate(next);
  const begin = (): void => {
    // Several boards can have the same small panel, which is worth one figure. A board's first panel always gets its own.
    const settings = session.settings.get();
    const seen = new Set<string>();
    const isNew = ({ id, view }: Panel): boolean =>
      seen.size < seen.add(JSON.stringify([view, settingsOf(settings, id)])).size;
    const panels = scene.boards.flatMap(({ id, name, panels: all }) =>
      boards.includes(id)
        ? all.filter((panel, i) => isNew(panel) || i === 0).map((panel) => ({ board: name, panel }))
        : [],
    );
    advance({ scene, panels, figures: [] });
  };
  const next = run?.panels[run.figures.length];

  return (
    <Dialog
      title={version ? 'Export a report of this version' : 'Export a report'}
      description="One HTML file that prints well: the figures as you see them now, groups, agreement, notes, and a methods section with the papers to cite."
      holdsWork={!!run}
      onClose={onClose}
      footer={
        <button className="button primary" disabled={!!run || save.isPending} onClick={begin}>
          {run ? `Drawing figure ${run.figures.length + 1} of ${run.panels.length}…` : 'Save report'}
        </button>
      }
    >
      <fieldset className="report-boards" disabled={!!run}>
        <legend>Boards</legend>
        {scene.boards.map(({ id, name }) => (
          <label key={id} className="row">
            <input
              type="checkbox"
              checked={boards.includes(id)}
              onChange={() => setBoards(toggled(boards, [id], true))}
            />
            <span className="clip">{name}</span>
          </label>
        ))}
      </fieldset>
      <label className="row">
        <input
          type="checkbox"
          checked={withNotes}
          disabled={!!run}
          onChange={({ target }) => setWithNotes(target.checked)}
        />
        Include the notes, with their authors’ names
      </label>
      {run && next && (
        <SceneContext value={run.scene}>
          <Progress done={run.figures.length / run.panels.length} label="Drawing the figures" />
          <FigureRenderer
            key={next.panel.id}
            panel={next.panel}
            dpi={DPI}
            size={{
              width: WIDTH_PX,
              height: Math.round(WIDTH_PX * clamp((0.55 * next.panel.cells.h) / next.panel.cells.w, 0.45, 0.75)),
            }}
            onDone={(figure) => advance({ ...run, figures: [...run.figures, { ...figure, board: next.board }] })}
          />
        </SceneContext>
      )}
    </Dialog>
  );
}
