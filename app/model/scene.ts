// The shared documents, resolved against the study's data: what every view draws from.
import { hcl } from 'd3-color';
import { createContext, use, useMemo } from 'react';
import { useStore } from '@/app/client/use-store';
import { GROUP_COLORS } from '@/collab/palette';
import type { Board } from '@/collab/study/boards';
import { focusSchema, openStimulus, type Focus } from '@/collab/study/focus';
import { groupingInUse, type Grouping } from '@/collab/study/groupings';
import type { Group } from '@/collab/study/groups';
import type { StoredParticipant } from '@/collab/study/participants';
import { ancestorsOf, OTHER, reportedAois, standIns, type Region } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden, type ResolvedAoi } from '@/engine/aoi/resolve';
import { isWildcard } from '@/engine/tree/search';
import { compareNames } from '@/engine/words';
import { useStudy, type Stimulus } from './study';

export type SceneAoi = ResolvedAoi;

/** What charts need of an AOI, which "other" has too. */
export type AoiKey = Pick<SceneAoi, 'id' | 'name' | 'color'>;

export const OTHER_AOI: AoiKey = { id: OTHER, name: OTHER, color: 'var(--other)' };

export interface Participant {
  name: string;
  /** Their own colour, for when there are no groups to colour by. */
  color: string;
  group: Group | undefined;
  excluded: boolean;
  /** Whether views show only a group that they are not in. */
  filtered: boolean;
  /** Whether they saw the current stimulus. */
  present: boolean;
}

export const isAnalysed = ({ excluded, filtered }: Participant): boolean => !excluded && !filtered;

export interface Scene {
  stimulus: Stimulus;
  boards: Board[];
  board: Board | undefined;
  /** The stimulus's AOIs in their shared order, hidden ones too. */
  aois: SceneAoi[];
  /** The AOIs that take part in views and analyses. */
  activeAois: SceneAoi[];
  /** Those of them that results name: parents that stand in, and not their children. */
  chartAois: SceneAoi[];
  /** How a shape is drawn: in the colour of whatever stands in for it, and highlighted with its ancestors. */
  lookOf(aoi: SceneAoi): { color: string; highlighted: boolean };
  /** Whether I am dragging an AOI, whose region is then the draft's. */
  dragging: boolean;
  /** The length of the recordings, or of the video if that is longer. */
  endMs: number;
  /** The grouping in use, and its groups. */
  grouping: Grouping;
  groups: Group[];
  /** The one group that views show, if they are filtered. */
  only: Group | undefined;
  /** Everyone in the study, in their shared order. */
  participants: Participant[];
  /** Those who saw the stimulus and are not excluded or filtered out, by name, in the same order. */
  shown: Map<string, Participant>;
  /** Without the ids that point at nothing on this stimulus. */
  selection: Pick<Focus, 'participants' | 'aois' | 'transition' | 'viaOther' | 'sequence'>;
  /** Where the stimulus's shots begin. */
  cuts: number[];
  timeWindow: Focus['timeWindow'];
}

/** No palette keeps dozens of people apart for every reader. Past the safe colours, hues step by the golden angle. */
const colorOfRank = (rank: number): string =>
  GROUP_COLORS[rank] ?? hcl(rank * 137.508, 58, [42, 66, 54][rank % 3]).formatHex();

function resolveParticipants(
  stored: readonly StoredParticipant[],
  groups: readonly Group[],
  stimulus: Stimulus,
  only: Group | undefined,
): Participant[] {
  const groupOf = new Map(groups.flatMap((group) => group.members.map((name) => [name, group] as const)));
  const present = new Set(stimulus.participants);
  const ranks = new Map(
    stored
      .map(({ id }) => id)
      .sort(compareNames)
      .map((name, i) => [name, i]),
  );
  return stored.map(({ id: name, excluded }) => ({
    name,
    excluded,
    color: colorOfRank(ranks.get(name) ?? 0),
    group: groupOf.get(name),
    filtered: only !== undefined && groupOf.get(name) !== only,
    present: present.has(name),
  }));
}

export function useResolvedScene(draft: { id: string; region: Region } | null): Scene {
  const { study, session } = useStudy();
  // Without the playhead, which moves too often to rebuild the scene for.
  const focusJson = JSON.stringify({ ...useStore(session.focus), playhead: null });
  const focus = useMemo(() => focusSchema.parse(JSON.parse(focusJson)), [focusJson]);
  const storedAois = useStore(session.aois);
  const storedParticipants = useStore(session.participants);
  const groupings = useStore(session.groupings);
  const grouping = groupingInUse(groupings, focus.grouping);
  const { groups } = grouping;
  const only = groups.find(({ id }) => id === focus.only);
  const boards = useStore(session.boards);

  const stimulus = openStimulus(study.stimuli, focus) ?? study.stimuli[0];
  const saved = useMemo(() => resolveAois(storedAois, stimulus.name), [storedAois, stimulus.name]);
  const aois = useMemo(
    () => (draft ? saved.map((aoi) => (aoi.id === draft.id ? { ...aoi, region: draft.region } : aoi)) : saved),
    [saved, draft],
  );
  const storedCuts = useStore(session.cuts);
  const cuts = useMemo(
    () => storedCuts.flatMap((cut) => (cut.stimulus === stimulus.name ? [cut.ms] : [])),
    [storedCuts, stimulus.name],
  );
  const activeAois = useMemo(() => withoutHidden(aois), [aois]);
  const chartAois = useMemo(() => reportedAois(activeAois), [activeAois]);
  const dragging = draft !== null;
  // The document remembers those whose import was removed, for if it comes back.
  const recorded = useMemo(() => {
    const names = new Set(study.stimuli.flatMap((each) => each.participants));
    return storedParticipants.filter(({ id }) => names.has(id));
  }, [storedParticipants, study.stimuli]);
  const participants = useMemo(
    () => resolveParticipants(recorded, groups, stimulus, only),
    [recorded, groups, stimulus, only],
  );
  const shown = useMemo(
    () => new Map(participants.filter((p) => p.present && isAnalysed(p)).map((p) => [p.name, p])),
    [participants],
  );

  return useMemo(() => {
    const exists = (id: string): boolean => id === OTHER || activeAois.some((aoi) => aoi.id === id);
    const selection = {
      participants: focus.participants.filter((name) => shown.has(name)),
      aois: focus.aois.filter(exists),
      transition: focus.transition?.every(exists) ? focus.transition : null,
      viaOther: focus.viaOther,
      sequence: focus.sequence?.steps.every((step) => isWildcard(step) || exists(step)) ? focus.sequence : null,
    };
    const board = boards.find(({ id }) => id === focus.board) ?? boards.at(0);
    const [reportedAs, byName] = [standIns(activeAois), new Map(activeAois.map((aoi) => [aoi.name, aoi]))];
    const highlighted = [...selection.aois, ...(selection.transition ?? [])];
    const lookOf: Scene['lookOf'] = (aoi) => ({
      color: (reportedAs.get(aoi) ?? aoi).color,
      highlighted: [aoi, ...ancestorsOf(aoi, byName)].some(({ id }) => highlighted.includes(id)),
    });
    const lengths = [stimulus.media, ...stimulus.participantMedia].map((media) => media?.video?.durationMs ?? 0);
    const endMs = Math.max(1, stimulus.endMs, ...lengths);
    return {
      chartAois,
      lookOf,
      dragging,
      endMs,
      stimulus,
      boards,
      board,
      aois,
      activeAois,
      grouping,
      groups: grouping.groups,
      only,
      participants,
      shown,
      selection,
      cuts,
      timeWindow: focus.timeWindow,
    };
  }, [stimulus, boards, aois, activeAois, chartAois, dragging, grouping, only, participants, shown, cuts, focus]);
}

export const SceneContext = createContext<Scene | null>(null);

export function useScene(): Scene {
  const scene = use(SceneContext);
  if (!scene) throw new Error('There is no scene here');
  return scene;
}

/** Puts results in the participants' shared order, and drops those of people who are not shown. */
export function inSharedOrder<T extends { participant: string }>(items: readonly T[], shown: Scene['shown']): T[] {
  const ranks = new Map([...shown.keys()].map((name, i) => [name, i]));
  return items
    .filter((item) => ranks.has(item.participant))
    .sort((a, b) => (ranks.get(a.participant) ?? 0) - (ranks.get(b.participant) ?? 0));
}
