import { toast } from 'sonner';
import { messageOf } from '@/app/client/api';
import { chooseFiles, saveFile } from '@/app/ui/files';
import { forPage } from '@/app/ui/wording';
import { putAois } from '@/collab/study/aois';
import { addPanel } from '@/collab/study/boards';
import { putCuts } from '@/collab/study/cuts';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { resolveAois, withoutHidden } from '@/engine/aoi/resolve';
import { decodeText } from '@/engine/formats/text/encoding';
import { count, listSome } from '@/engine/words';
import { useLocal } from './local';
import { navigate, showStimulus } from './navigation';
import { useScene } from './scene';
import { useStudy } from './study';

export function useAoiActions(): { draw(): void; load(): void; save(): void } {
  const { study, session } = useStudy();
  const { stimulus, board, boards } = useScene();
  const local = useLocal();
  const stimuli = study.stimuli.map(({ name }) => name);

  async function load(file: File): Promise<void> {
    const { readAoiFile } = await import('@/engine/aoi/aoi-file');
    const frameRateOf = (wanted: string): number | undefined =>
      study.stimuli.find(({ name }) => name === wanted)?.media?.video?.frameRate;
    const {
      aois,
      cuts = [],
      warnings,
    } = readAoiFile(file.name, decodeText(new Uint8Array(await file.arrayBuffer())), {
      stimuli,
      fallback: stimulus.name,
      frameRateOf,
    });
    const known = new Set(session.aois.get().map(({ id }) => id));
    const ids = session.editInBulk((doc) => {
      putCuts(doc, cuts);
      return putAois(doc, aois);
    });
    const replaced = aois.flatMap(({ name }, i) => (known.has(ids[i]) ? [name] : []));
    if (replaced.length > 0)
      warnings.push(
        `They replace ${count(replaced.length, 'AOI')} of the same name: ${listSome(replaced, 3)}. Undo brings back what was there.`,
      );
    const targets = [...new Set(aois.map((aoi) => aoi.stimulus))];
    toast(
      `Loaded ${count(aois.length, 'AOI')}${cuts.length > 0 ? ` and ${count(cuts.length, 'cut')}` : ''} for ${listSome(targets, 2)}.`,
      {
        description: forPage(warnings.join(' ')),
        duration: warnings.length > 0 ? 12_000 : undefined,
        action: targets.includes(stimulus.name)
          ? undefined
          : { label: 'Show', onClick: () => showStimulus(session, targets[0]) },
      },
    );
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
      chooseFiles({ accept: '.json,.ias,.xml,.txt', multiple: true })
        .then((files) => Promise.all(files.map(load)))
        .catch((error: unknown) => toast.error(messageOf(error), { duration: 12_000 }));
    },
    save() {
      const aois = stimuli.flatMap((name) =>
        withoutHidden(resolveAois(session.aois.get(), name)).map((aoi) => ({ ...aoi, stimulus: name })),
      );
      const hidden = session.aois.get().filter((aoi) => aoi.hidden);
      if (hidden.length > 0)
        toast(
          `Left out ${count(hidden.length, 'hidden AOI')}: ${listSome(
            hidden.map(({ name }) => name),
            3,
          )}.`,
        );
      saveFile(
        `${study.name} AOIs.json`,
        new Blob([writeAoiFile(aois, session.cuts.get())], { type: 'application/json' }),
      );
    },
  };
}
