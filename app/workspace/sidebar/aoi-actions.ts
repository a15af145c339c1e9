import { toast } from 'sonner';
import { messageOf } from '@/app/client/api';
import { chooseFiles, saveFile } from '@/app/ui/files';
import { useLocal } from '@/app/workspace/state/local';
import { navigate, showStimulus } from '@/app/workspace/state/navigation';
import { resolveAois, useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import { putAois } from '@/collab/study/aois';
import { addPanel } from '@/collab/study/boards';
import { readAoiFile, writeAoiFile } from '@/engine/aoi/aoi-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { count, listSome } from '@/engine/words';

export function useAoiActions(): { draw(): void; load(): void; save(): void } {
  const { study, session } = useStudy();
  const { stimulus, board, boards } = useScene();
  const local = useLocal();
  const stimuli = study.stimuli.map(({ name }) => name);

  async function load(file: File): Promise<void> {
    const { aois, warnings } = readAoiFile(
      file.name,
      decodeText(new Uint8Array(await file.arrayBuffer())),
      stimuli,
      stimulus.name,
    );
    session.edit((doc) => putAois(doc, aois));
    const targets = [...new Set(aois.map((aoi) => aoi.stimulus))];
    toast(`Loaded ${count(aois.length, 'AOI')} for ${listSome(targets, 2)}.`, {
      description: warnings.join(' '),
      action: targets.includes(stimulus.name)
        ? undefined
        : { label: 'Show', onClick: () => showStimulus(session, targets[0]) },
    });
  }

  return {
    /** Picks the rectangle tool, on a board where there is a stimulus to draw on. */
    draw() {
      const target = [...(board ? [board] : []), ...boards].find(({ panels }) =>
        panels.some((panel) => panel.view === 'stimulus'),
      );
      if (target) navigate(session, { board: target.id });
      else if (board) local.showPanel(session.edit((doc) => addPanel(doc, board.id, 'stimulus')));
      if (!target?.panels.some(({ id, view }) => id === local.maximized.get() && view === 'stimulus'))
        local.maximized.set(null);
      local.tool.set('rect');
    },
    load() {
      chooseFiles({ accept: '.json' })
        .then((files) => Promise.all(files.map(load)))
        .catch((error: unknown) => toast.error(messageOf(error), { duration: 12_000 }));
    },
    save() {
      const aois = stimuli.flatMap((name) =>
        resolveAois(session.aois.get(), name).flatMap((aoi) => (aoi.hidden ? [] : [{ ...aoi, stimulus: name }])),
      );
      const hidden = session.aois.get().filter((aoi) => aoi.hidden);
      if (hidden.length > 0)
        toast(
          `Left out ${count(hidden.length, 'hidden AOI')}: ${listSome(
            hidden.map(({ name }) => name),
            3,
          )}.`,
        );
      saveFile(`${study.name} AOIs.json`, new Blob([writeAoiFile(aois)], { type: 'application/json' }));
    },
  };
}
