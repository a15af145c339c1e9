// Where several methods put each person.
import { STABLE } from '@/engine/clustering/choice';
import type { StrategiesResult } from './analysis';
import type { Method } from './distances';

/** The number of one of the leading method's groups, from 0; or else why there is none. */
export type Placing = number | 'outlier' | 'no groups' | 'not compared';

export const DOUBTS = {
  outlier: 'Far from everyone else',
  unstable: 'Often changes group under resampling',
  disputed: 'In another group by another method',
};

export interface Standing {
  participant: string;
  placings: Partial<Record<Method, Placing>>;
  stability: number | null;
  /** Why coders should have a look, if they should. */
  doubt: keyof typeof DOUBTS | null;
}

/** Returns each person's placing by a method. Each of its groups stands for the leading group that has most of its members. */
function placingsOf({ people, evidence }: StrategiesResult, lead: StrategiesResult): (name: string) => Placing {
  const leading = lead.evidence.groups.map((members) => new Set(members.map((p) => lead.people[p])));
  const placings = new Map<string, Placing>(evidence.outliers.map((p) => [people[p], 'outlier']));
  for (const [g, members] of evidence.groups.entries()) {
    const shared = leading.map((names) => members.filter((p) => names.has(people[p])).length);
    const own = leading.length > 1 ? shared.indexOf(Math.max(...shared)) : g;
    // A method that joins two of the leading groups has nothing against either.
    const joined = (name: string): number =>
      leading.findIndex((names, l) => leading.length > 1 && names.has(name) && shared[l] > names.size / 2);
    for (const p of members)
      placings.set(
        people[p],
        evidence.groups.length < 2 ? 'no groups' : joined(people[p]) >= 0 ? joined(people[p]) : own,
      );
  }
  return (name) => placings.get(name) ?? 'not compared';
}

export function standingsOf(by: Method, results: ReadonlyMap<Method, StrategiesResult>): Standing[] {
  const lead = results.get(by);
  if (!lead) return [];
  const placers = [...results].map(([method, result]) => [method, placingsOf(result, lead)] as const);
  return lead.people.map((participant, p) => {
    const placings: Standing['placings'] = Object.fromEntries(
      placers.map(([method, placingOf]) => [method, placingOf(participant)]),
    );
    const own = placings[by];
    const stability = lead.evidence.memberStability[p];
    const isDisputed =
      typeof own === 'number' && Object.values(placings).some((other) => typeof other === 'number' && other !== own);
    return {
      participant,
      placings,
      stability,
      doubt: own === 'outlier' ? 'outlier' : (stability ?? 1) < STABLE ? 'unstable' : isDisputed ? 'disputed' : null,
    };
  });
}
