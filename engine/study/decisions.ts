// What people have decided about a study, as plain data. `collab/` reads it from the shared document.
import type { Cut } from '@/engine/aoi/files/entry';
import type { UnresolvedAoi } from '@/engine/aoi/resolve';
import type { ParticipantRow } from '@/engine/recording/attributes';
import type {
  AoiRole,
  Convention,
  DerivedVariable,
  Exclusion,
  Mark,
  Period,
  TrialPlan,
  TrialReference,
  TrialRule,
} from '@/engine/trials/plan';

export interface Group {
  id: string;
  /** The id of the grouping that it belongs to. */
  grouping: string;
  name: string;
  color: string;
  order: string;
  members: string[];
}

/** One way to divide the participants. */
export interface Grouping {
  id: string;
  name: string;
  order: string;
  /** How it was made, and its groups at that time. Null for one that began empty. */
  origin: { method: string; author: string; time: number; groups: Pick<Group, 'id' | 'name' | 'members'>[] } | null;
  groups: Group[];
}

/** Steps are AOIs, or the wildcards ? and *. Without a span, the sequence is looked for in every shot. */
export interface Sequence {
  steps: string[];
  span: [number, number] | null;
  viaOther: boolean;
}

/**
 * What is selected beside participants. AOIs are given by their ids, or as "other". With `viaOther`, gaze may pass
 * through "other" on the way, as when the selection was made in a view that drops it.
 */
export type Selected =
  | { kind: 'aois'; ids: string[] }
  | { kind: 'transition'; from: string; to: string; viaOther: boolean }
  | ({ kind: 'sequence' } & Sequence);

type WithId<T> = T & { id: string };

/** What has been decided about trials. Each list is in the order in which its entries were made. */
export interface Experiment {
  convention: Convention;
  periods: WithId<Period & { name: string }>[];
  /** The id of the period in use. Null takes each trial whole. */
  period: string | null;
  rules: WithId<TrialRule>[];
  exclusions: WithId<Exclusion>[];
  marks: WithId<Mark>[];
  derived: WithId<DerivedVariable>[];
  roles: WithId<AoiRole & { color: string }>[];
  placements: WithId<TrialPlan['placements'][number]>[];
}

export interface Decisions {
  aois: readonly UnresolvedAoi[];
  cuts: readonly Cut[];
  /** In their shared order. The id is the participant's name. */
  participants: readonly { id: string; excluded: boolean }[];
  groupings: readonly Grouping[];
  experiment: Experiment;
  focus: {
    /** The variable that views compare by, in place of groups. */
    condition: string | null;
    /** Whether views take the stimuli together that have the open one's AOIs. */
    pooled: boolean;
    /** The one trial that is being looked at. */
    trial: TrialReference | null;
    /** The first is the one that others are compared with. */
    participants: string[];
    selected: Selected | null;
    stimulus: string | null;
    grouping: string | null;
    /** The id of the one group that is shown. */
    only: string | null;
    timeWindow: [number, number] | null;
    /** `since` is null while it is paused. */
    playhead?: { ms: number; since: number | null } | null;
  };
}

/** When the one in use is deleted or undone, the newest takes its place. */
export const groupingInUse = (groupings: readonly Grouping[], chosen: string | null): Grouping =>
  groupings.find(({ id }) => id === chosen) ?? groupings[chosen ? groupings.length - 1 : 0];

/** A grouping as an attribute of participants, which has its name. Groups that share a name are told apart. */
export const rowsOfGrouping = ({ name, groups }: Grouping): ParticipantRow[] =>
  groups.flatMap((group, i) => {
    const isRepeat = groups.slice(0, i).some((other) => other.name.toLowerCase() === group.name.toLowerCase());
    const level = isRepeat ? `${group.name} (${i + 1})` : group.name;
    return group.members.map((participant): ParticipantRow => ({ participant, attributes: [[name, level]] }));
  });

/** How each was made, by its name. */
export const originsOf = (groupings: readonly Grouping[]): [name: string, method: string][] =>
  groupings.flatMap(({ name, origin }) => (origin ? [[name, origin.method]] : []));
