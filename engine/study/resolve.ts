// The study model: recordings and decisions, resolved against each other. The page and the command line both use it.
import memoizeOne from 'memoize-one';
import { OTHER, reportedAois, roleAois, type Region } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden, type ResolvedAoi } from '@/engine/aoi/resolve';
import { groupBy } from '@/engine/recording/scanpath';
import { isWildcard } from '@/engine/tree/search';
import type { TrialCounts } from '@/engine/trials/overview';
import type { TrialPlan, TrialReference } from '@/engine/trials/plan';
import { withDerived } from '@/engine/trials/variables';
import type { Catalog, Stimulus } from './catalog';
import {
  groupingInUse,
  type Decisions,
  type Experiment,
  type Group,
  type Grouping,
  type Selected,
  type Sequence,
} from './decisions';
import { conditionsOf, isComparable, keptTrials, planOf, type Condition, type KeptTrials } from './experiment';
import { isAnalysed, NO_GROUP_COLOR, resolveParticipants, type Participant } from './participants';

/** The selection as views ask for it. At most one of `aois`, `transition` and `sequence` holds anything. */
export interface Selection {
  /** The first is the one that others are compared with. */
  participants: string[];
  aois: string[];
  transition: [from: string, to: string] | null;
  /** Whether the transition may pass through "other". */
  viaOther: boolean;
  sequence: Sequence | null;
}

export interface ResolvedStudy extends Catalog {
  /** The stimulus that is open. */
  stimulus: Stimulus;
  /** Its AOIs in their shared order, hidden ones too. */
  aois: ResolvedAoi[];
  /** The AOIs that take part in views and analyses. */
  activeAois: ResolvedAoi[];
  /** The active AOIs that results name: parents that stand in, and not their children. */
  chartAois: ResolvedAoi[];
  /** The active AOIs of any stimulus, as they are stored. */
  aoisOn(stimulus: string): ResolvedAoi[];
  /** Where the stimulus's shots begin. */
  cuts: number[];
  experiment: Experiment;
  plan: TrialPlan;
  /** What counting the trials under the plan found. It is undefined where the catalog says it all. */
  counts: TrialCounts | undefined;
  keptOn(stimulus: Stimulus): KeptTrials;
  /** The values of `plan.condition`. Null if views compare groups. */
  conditions: Condition[] | null;
  /** Whether views that can do so take related stimuli together. */
  wantsPool: boolean;
  /** The stimuli that this view takes together, each with its own AOIs. `studyInView` sets it. */
  pool: { stimulus: Stimulus; aois: ResolvedAoi[] }[] | null;
  /** Whether the time window applies to this view. It does not to one that takes in other stimuli. */
  takesWindow: boolean;
  /** The one trial of the open stimulus that is being looked at. */
  trial: TrialReference | null;
  /** Below zero if the period begins before its opening event. */
  startMs: number;
  /** The length of the periods or the recordings, or of the video if that is longer. */
  endMs: number;
  groupings: readonly Grouping[];
  /** The grouping in use, and its groups. */
  grouping: Grouping;
  groups: Group[];
  /** The one group that views show, if they are filtered. */
  only: Group | undefined;
  /** Everyone in the study, in their shared order. */
  participants: Participant[];
  /** The participants who saw the stimulus and are not excluded or filtered out, by name, in the same order. */
  shown: Map<string, Participant>;
  /** The selection, without the ids that point at nothing on this stimulus. */
  selection: Selection;
  /** The selected participants, also those who did not see this stimulus. */
  selectedAnywhere: string[];
  timeWindow: [number, number] | null;
  /** Where the playhead comes to rest. A page leaves it null and asks its playback, which moves on every frame. */
  playheadMs: number | null;
}

/** The region of an AOI while it is being dragged. */
export interface AoiDraft {
  id: string;
  region: Region;
}

/** The chosen stimulus, or else the first with a picture, or else the first. */
export const openStimulus = (stimuli: readonly Stimulus[], chosen: string | null): Stimulus =>
  stimuli.find(({ name }) => name === chosen) ?? stimuli.find(({ media }) => media) ?? stimuli[0];

function endOf({ media, participantMedia }: Stimulus, { endMs }: KeptTrials, { period }: TrialPlan): number {
  const videos = period ? [] : [media, ...participantMedia];
  return Math.max(1, endMs, ...videos.map((each) => each?.video?.durationMs ?? 0));
}

/** A replay that was left running stops at the end of the time window, unless it began beyond that. */
function restingPlace({ playhead, timeWindow }: Decisions['focus'], endMs: number): number | null {
  if (!playhead) return null;
  const stopMs = Math.min(timeWindow && playhead.ms <= timeWindow[1] ? timeWindow[1] : Infinity, endMs);
  return playhead.since === null ? Math.min(playhead.ms, stopMs) : stopMs;
}

/** The AOIs that are not hidden, after the roles that they can play. */
function activeAmong(aois: readonly ResolvedAoi[], roles: Experiment['roles']): ResolvedAoi[] {
  const active = withoutHidden(aois);
  return [...roleAois(roles, active).map((role) => ({ ...role, hidden: false })), ...active];
}

function resolveSelection(activeAois: ResolvedAoi[], participants: string[], selected: Selected | null): Selection {
  const exists = (id: string): boolean => id === OTHER || activeAois.some((aoi) => aoi.id === id);
  const none: Selection = { participants, aois: [], transition: null, viaOther: false, sequence: null };
  if (selected?.kind === 'aois') return { ...none, aois: selected.ids.filter(exists) };
  if (selected?.kind === 'transition' && exists(selected.from) && exists(selected.to))
    return { ...none, transition: [selected.from, selected.to], viaOther: selected.viaOther };
  if (selected?.kind === 'sequence' && selected.steps.every((step) => isWildcard(step) || exists(step)))
    return { ...none, sequence: selected };
  return none;
}

/**
 * Returns a function that resolves a study. A part of its result stays the same object from call to call while what it
 * depends on does, so that a page redraws only what has changed.
 */
export function studyResolver(
  colorOfRank: (rank: number) => string = () => NO_GROUP_COLOR,
): (catalog: Catalog, decisions: Decisions, more?: { draft?: AoiDraft | null; counts?: TrialCounts }) => ResolvedStudy {
  const storedAoisOf = memoizeOne(resolveAois);
  const aoisOf = memoizeOne((stored: ResolvedAoi[], roles: Experiment['roles'], draft: AoiDraft | null) => {
    const aois = draft ? stored.map((aoi) => (aoi.id === draft.id ? { ...aoi, region: draft.region } : aoi)) : stored;
    const activeAois = activeAmong(aois, roles);
    return { aois, activeAois, chartAois: reportedAois(activeAois) };
  });
  const aoisOnOf = memoizeOne((stored: Decisions['aois'], roles: Experiment['roles']) => {
    const byStimulus = groupBy(stored, ({ stimulus }) => stimulus);
    const resolved = new Map<string, ResolvedAoi[]>();
    return (stimulus: string) => {
      const aois = resolved.get(stimulus) ?? activeAmong(resolveAois(byStimulus.get(stimulus) ?? [], stimulus), roles);
      resolved.set(stimulus, aois);
      return aois;
    };
  });
  const attributesOf = memoizeOne(withDerived);
  const planFor = memoizeOne(planOf);
  const keptOf = memoizeOne(keptTrials);
  const conditionsFor = memoizeOne(conditionsOf);
  const cutsOf = memoizeOne((cuts: Decisions['cuts'], stimulus: string) =>
    cuts.flatMap((cut) => (cut.stimulus === stimulus ? [cut.ms] : [])),
  );
  const participantsOf = memoizeOne(resolveParticipants);
  const shownOf = memoizeOne(
    (all: Participant[]) => new Map(all.filter((p) => p.present && isAnalysed(p)).map((p) => [p.name, p])),
  );
  const shownAmong = memoizeOne((names: string[], shown: Map<string, Participant>) =>
    names.filter((name) => shown.has(name)),
  );
  const selectionOf = memoizeOne(resolveSelection);

  return (catalog, decisions, { draft = null, counts } = {}) => {
    const { stimuli, events } = catalog;
    const { focus, groupings, experiment } = decisions;
    const attributes = attributesOf(catalog.attributes, experiment.derived);
    const compared = attributes.find((each) => each.name === focus.condition && isComparable(each));
    const plan = planFor(experiment, catalog.attributes, compared?.name ?? null);
    const keptOn = keptOf(counts);
    const stimulus = openStimulus(stimuli, focus.stimulus);
    const aois = aoisOf(storedAoisOf(decisions.aois, stimulus.name), experiment.roles, draft);
    const grouping = groupingInUse(groupings, focus.grouping);
    const { groups } = grouping;
    const only = groups.find(({ id }) => id === focus.only);
    const participants = participantsOf(
      decisions.participants,
      stimuli,
      keptOn(stimulus).kept,
      groups,
      only,
      colorOfRank,
    );
    const shown = shownOf(participants);
    const selected = shownAmong(focus.participants, shown);
    const endMs = endOf(stimulus, keptOn(stimulus), plan);
    return {
      stimuli,
      attributes,
      events,
      stimulus,
      ...aois,
      aoisOn: aoisOnOf(decisions.aois, experiment.roles),
      cuts: cutsOf(decisions.cuts, stimulus.name),
      experiment,
      plan,
      counts,
      keptOn,
      conditions: conditionsFor(compared, counts, colorOfRank),
      wantsPool: focus.pooled,
      pool: null,
      takesWindow: true,
      trial:
        focus.trial?.stimulus === stimulus.name && String(focus.participants) === focus.trial.participant
          ? focus.trial
          : null,
      startMs: Math.min(0, plan.period?.fromOffsetMs ?? 0),
      endMs,
      groupings,
      grouping,
      groups,
      only,
      participants,
      shown,
      selection: selectionOf(aois.activeAois, selected, focus.selected),
      selectedAnywhere: focus.participants,
      timeWindow: focus.timeWindow,
      playheadMs: restingPlace(focus, endMs),
    };
  };
}
