// What a graph can stand for.
import { OTHER, type Aoi } from '@/engine/aoi/aoi';
import { runsIn, trackOf, type Dwell, type Track } from '@/engine/dwells/dwells';
import { formatRange } from '@/engine/number-format';
import { endMs, groupBy, type KeyedScanpath, type TimeWindow } from '@/engine/recording/scanpath';
import { classOf, cohortsOf, within, type People } from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';
import { graphOf, type TransitionGraph } from './graph';
import { equalParts, type Ranges } from './ranges';
import { idOf, referenceTo, type Choice } from '@/engine/study/references';

export const GRAPH_UNITS = ['scanpath', 'group', 'across', 'stimulus', 'range'] as const;
type GraphUnit = (typeof GRAPH_UNITS)[number];

export type Viewing = Track<KeyedScanpath>;

export interface Subject {
  id: string;
  /** How settings point at it. */
  choice: Choice;
  name: string;
  participants: string[];
  /** The colour of its group. */
  color: string | undefined;
  tracks: Viewing[];
  /** Its time range, if it stands for part of one recording. */
  range?: TimeWindow;
}

/** `tracks` are of every stimulus that the unit takes in. `owner` is whose stimuli or time ranges are shown. */
export function subjectsOf(
  { unit, parts }: { unit: GraphUnit; parts: number },
  tracks: readonly Viewing[],
  people: People,
  owner: string | undefined,
  ranges: Ranges,
): Subject[] {
  const byParticipant = groupBy(tracks, ({ path }) => path.participant);
  const one = (participant: string, choice: Choice, name: string, own: Viewing[]): Subject => ({
    id: idOf(choice),
    choice,
    name,
    participants: [participant],
    color: classOf(own.length === 1 ? own[0].path : { participant }, people)?.color,
    tracks: own,
  });
  const owned = byParticipant.get(owner ?? '') ?? [];
  switch (unit) {
    case 'scanpath':
      return inSharedOrder(
        tracks.map((track) => ({ track, ...track.path })),
        people.shown,
      ).map(({ track, participant, key }) => one(participant, referenceTo(track.path), key, [track]));
    case 'across':
      return [...people.shown.keys()].map((name) =>
        one(name, { participant: name }, name, byParticipant.get(name) ?? []),
      );
    case 'group':
      return cohortsOf(people).map((cohort) => {
        const { id, name, color, members } = cohort;
        const own = within(
          cohort,
          members.flatMap((member) => byParticipant.get(member) ?? []),
          ({ path }) => path,
        );
        return { id, choice: id, name, color, participants: members, tracks: own };
      });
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
            { ...referenceTo(track.path), part: i },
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

export interface GraphSubject extends Subject {
  graph: TransitionGraph;
}

export const withGraphs = (subjects: readonly Subject[], ranges: Ranges, keepOther: boolean): GraphSubject[] =>
  subjects.map((subject) => ({ ...subject, graph: graphOf(...runsOf(subject, rangesOf(subject, ranges), keepOther)) }));

/** An AOI that is not among `chartAois`, which are the open stimulus's, counts as "other". */
export function viewingsOf(
  paths: readonly KeyedScanpath[],
  aois: readonly Aoi[],
  chartAois: readonly Aoi[],
): Viewing[] {
  const names = new Set(chartAois.map(({ name }) => name));
  return paths.map((path) => ({
    path,
    aois: trackOf(path, aois).aois.map((name) => (names.has(name) ? name : OTHER)),
  }));
}
