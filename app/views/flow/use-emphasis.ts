import { useMemo } from 'react';
import { useScene } from '@/app/model/scene';
import { assignAois, OTHER } from '@/engine/aoi/aoi';
import { stepsBetween } from '@/engine/dwells/dwells';
import type { FlowResult } from '@/engine/flow/analysis';
import type { KeyedScanpath } from '@/engine/recording/scanpath';

/** Which saccades the shared selection of participants and of a transition highlights. Null if it singles out none. */
export function useEmphasis(flow: FlowResult, paths: readonly KeyedScanpath[]): ((saccade: number) => boolean) | null {
  const { activeAois, ...scene } = useScene();
  const { participants, transition, viaOther } = scene.selection;
  return useMemo(() => {
    const chosen = flow.scanpaths.map(({ participant }) => participants.includes(participant));
    const byPeople = chosen.includes(true) && chosen.includes(false);
    const names = transition?.map((id) => activeAois.find((aoi) => aoi.id === id)?.name ?? OTHER);
    const steps =
      names &&
      flow.scanpaths.map(({ key }) =>
        paths.flatMap((path) =>
          path.key === key ? stepsBetween(assignAois(path, activeAois), names[0], names[1], viaOther) : [],
        ),
      );
    if (!byPeople && !steps) return null;
    return (c) =>
      (!byPeople || chosen[flow.owner[c]]) &&
      (steps?.[flow.owner[c]].some(([first, last]) => first <= flow.index[c] && flow.index[c] < last) ?? true);
  }, [flow, paths, participants, transition, viaOther, activeAois]);
}
