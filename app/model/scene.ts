// What every view draws from: the resolved study, with what only a page has.
import { hcl } from 'd3-color';
import { createContext, use, useMemo, useState } from 'react';
import { useStore } from '@/app/client/use-store';
import { useStable } from '@/app/ui/use-stable';
import { GROUP_COLORS } from '@/collab/palette';
import { limitedTo, type Board } from '@/collab/study/boards';
import { ancestorsOf, OTHER, standIns } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { needsCounting } from '@/engine/study/experiment';
import { studyResolver, type AoiDraft, type ResolvedStudy } from '@/engine/study/resolve';
import { scopeOf } from '@/engine/study/scope';
import type { TrialCounts } from '@/engine/trials/overview';
import { countsQuery } from '@/engine/trials/view-models';
import { useStudy } from './study';
import { useResult } from './use-result';

/** What charts need of an AOI, which "other" has too. */
export type AoiKey = Pick<ResolvedAoi, 'id' | 'name' | 'color'>;

export const OTHER_AOI: AoiKey = { id: OTHER, name: OTHER, color: 'var(--other)' };

export interface Scene extends ResolvedStudy {
  boards: Board[];
  board: Board | undefined;
  /** How a shape is drawn: in the colour of whatever stands in for it, and highlighted with its ancestors. */
  lookOf(aoi: ResolvedAoi): { color: string; highlighted: boolean };
  /** Whether I am dragging an AOI, whose region is then the draft's. */
  dragging: boolean;
  /** Whether `counts` are still those of an earlier plan, and why they could not be had. */
  counting: { working: boolean; error: string | null };
}

/**
 * No palette keeps dozens of people apart for every reader. Past the safe colours, hues step by the golden angle. All
 * are deeper than the colours of AOIs.
 */
const colorOfRank = (rank: number): string =>
  GROUP_COLORS[rank] ?? hcl(rank * 137.508, 58, [40, 56, 48][rank % 3]).formatHex();

export function useResolvedScene(draft: AoiDraft | null, onlyPanels: string[] | null): Scene {
  const { study, session } = useStudy();
  const [resolve] = useState(() => studyResolver(colorOfRank));
  // Without the playhead, which moves too often to rebuild the scene for.
  const focus = useStable({ ...useStore(session.focus), playhead: null });
  const aois = useStore(session.aois);
  const cuts = useStore(session.cuts);
  const participants = useStore(session.participants);
  const groupings = useStore(session.groupings);
  const allBoards = useStore(session.boards);
  const boards = useMemo(() => (onlyPanels ? limitedTo(allBoards, onlyPanels) : allBoards), [allBoards, onlyPanels]);
  const experiment = useStore(session.experiment);
  const { stimuli, attributes, events } = study;
  const [counts, setCounts] = useState<TrialCounts>();
  const resolved = useMemo(
    () =>
      resolve(
        { stimuli, attributes, events },
        { aois, cuts, participants, groupings, experiment, focus },
        { draft, counts },
      ),
    [resolve, stimuli, attributes, events, aois, cuts, participants, groupings, experiment, focus, draft, counts],
  );
  const enabled = needsCounting(resolved.plan);
  const { data, working, error } = useResult({
    ...countsQuery,
    scope: useStable(scopeOf(countsQuery, resolved)),
    stimuli,
    enabled,
  });
  if (counts !== (enabled ? data : undefined)) setCounts(enabled ? data : undefined);

  return useMemo(() => {
    const { activeAois, selection } = resolved;
    const reportedAs = standIns(activeAois);
    const byName = new Map(activeAois.map((aoi) => [aoi.name, aoi]));
    const highlighted = [...selection.aois, ...(selection.transition ?? [])];
    return {
      ...resolved,
      boards,
      board: boards.find(({ id }) => id === focus.board) ?? boards.at(0),
      dragging: draft !== null,
      counting: { working, error },
      lookOf: (aoi) => ({
        color: (reportedAs.get(aoi) ?? aoi).color,
        highlighted: [aoi, ...ancestorsOf(aoi, byName)].some(({ id }) => highlighted.includes(id)),
      }),
    };
  }, [resolved, boards, focus.board, draft, working, error]);
}

export const SceneContext = createContext<Scene | null>(null);

export function useScene(): Scene {
  const scene = use(SceneContext);
  if (!scene) throw new Error('There is no scene here');
  return scene;
}
