// Who takes part in views and analyses. No other file decides who is left out.
import type { TrialCount } from '@/engine/trials/overview';
import { compareNames } from '@/engine/words';
import type { Stimulus } from './catalog';
import type { Decisions, Group } from './decisions';

export const NO_GROUP_COLOR = '#767d92';

export interface Participant {
  name: string;
  /** Their own colour, for when there are no groups to colour by. */
  color: string;
  group: Group | undefined;
  excluded: boolean;
  /** Whether views show only a group that they are not in. */
  filtered: boolean;
  /** Whether they have a trial on the open stimulus that counts. */
  present: boolean;
}

export const isAnalysed = ({ excluded, filtered }: Participant): boolean => !excluded && !filtered;

/** The decisions remember those whose import was removed, in case it comes back. They are not among these. */
export function resolveParticipants(
  stored: Decisions['participants'],
  stimuli: readonly Stimulus[],
  onStimulus: readonly TrialCount[],
  groups: readonly Group[],
  only: Group | undefined,
  colorOfRank: (rank: number) => string,
): Participant[] {
  const recorded = new Set(stimuli.flatMap(({ participants }) => participants));
  const listed = stored.filter(({ id }) => recorded.has(id));
  const groupOf = new Map(groups.flatMap((group) => group.members.map((name) => [name, group] as const)));
  const present = new Set(onStimulus.map(([name]) => name));
  const byName = listed.map(({ id }) => id).sort(compareNames);
  const ranks = new Map(byName.map((name, i) => [name, i]));
  return listed.map(({ id: name, excluded }) => ({
    name,
    excluded,
    color: colorOfRank(ranks.get(name) ?? 0),
    group: groupOf.get(name),
    filtered: only !== undefined && groupOf.get(name) !== only,
    present: present.has(name),
  }));
}

/** Puts results in the participants' shared order, and drops those of people who are not shown. */
export function inSharedOrder<T extends { participant: string }>(
  items: readonly T[],
  shown: ReadonlyMap<string, Participant>,
): T[] {
  const ranks = new Map([...shown.keys()].map((name, i) => [name, i]));
  return items
    .filter((item) => ranks.has(item.participant))
    .sort((a, b) => (ranks.get(a.participant) ?? 0) - (ranks.get(b.participant) ?? 0));
}
