// What a graph can stand for.
import type { Scene } from '@/app/model/scene';
import { formatRange } from '@/app/ui/format';
import { runsIn, type Dwell, type Track } from '@/engine/dwells/dwells';
import { endMs, groupBy, type KeyedScanpath, type TimeWindow } from '@/engine/recording/scanpath';
import { cohortsOf } from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';
import { equalParts, type Ranges } from './ranges';
import type { TransitionGraphsSettings } from './settings';

export type Viewing = Track<KeyedScanpath>;

export interface Subject {
  id: string;
  name: string;
  participants: string[];
  /** Of its group. */
  color: string | undefined;
  tracks: Viewing[];
  /** For a time range of one recording. */
  range?: TimeWindow;
}

/** `tracks` are of every stimulus that the unit takes in. `owner` is whose stimuli or time ranges are shown. */
export function subjectsOf(
  { unit, parts }: Pick<TransitionGraphsSettings, 'unit' | 'parts'>,
  tracks: readonly Viewing[],
  people: Pick<Scene, 'shown' | 'groups'>,
  owner: string | undefined,
  ranges: Ranges,
): Subject[] {
  const byParticipant = groupBy(tracks, ({ path }) => path.participant);
  const one = (participant: string, id: string, name: string, own: Viewing[]): Subject => ({
    id,
    name,
    participants: [participant],
    color: people.shown.get(participant)?.group?.color,
    tracks: own,
  });
  const owned = byParticipant.get(owner ?? '') ?? [];
  switch (unit) {
    case 'scanpath':
      return inSharedOrder(
        tracks.map((track) => ({ track, ...track.path })),
        people.shown,
      ).map(({ track, participant, key }) => one(participant, key, key, [track]));
    case 'across':
      return [...people.shown.keys()].map((name) => one(name, name, name, byParticipant.get(name) ?? []));
    case 'group':
      return cohortsOf(people).map(({ id, name, color, members }) => ({
        id,
        name,
        color,
        participants: members,
        tracks: members.flatMap((member) => byParticipant.get(member) ?? []),
      }));
    case 'stimulus':
      return [...groupBy(owned, ({ path }) => path.stimulus)].map(([name, own]) =>
        one(own[0].path.participant, name, name, own),
      );
    case 'range':
      return owned.flatMap((track) => {
        const end = Math.ceil(endMs(track.path));
        const [from, to] = ranges?.[0] ?? [0, end];
        const spans =
          ranges && ranges.length > 1 ? ranges : equalParts([from, from < end ? Math.min(to, end) : to], parts);
        return spans.map((range, i) => ({
          ...one(
            track.path.participant,
            `${track.path.key}/${i}`,
            `${owned.length > 1 ? `${track.path.key}, ` : ''}${formatRange(range)}`,
            [track],
          ),
          range,
        }));
      });
  }
}

export const rangesOf = ({ range }: Subject, common: Ranges): Ranges => (range ? [range] : common);

export const runsOf = ({ tracks }: Subject, ranges: Ranges, keepOther: boolean): Dwell[][] =>
  tracks.flatMap((track) => runsIn(track, ranges, keepOther));
