import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import type { Cell } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import { numberFrom } from '@/engine/parameters';
import { groupBy } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import type { Claim } from './checker';
import { GOALS, type Goal } from './costs';
import { groupDiagram, type CurveStretch } from './diagram';
import { drawnPoints, positionsIn, verticesOf } from './tracks';

export const MAX_POINTS = 60_000;
export const DISTANCES = ['frechet', 'equal-time', 'similar-time'] as const;

const parameters = z.object({
  delta: numberFrom(0.01)
    .default(200)
    .describe('how far a scanpath may be from the diagram, in pixels or, for GPS tracks, metres'),
  distance: z.enum(DISTANCES).default('frechet').describe('how that is measured'),
  goal: z.enum(GOALS).default('routes').describe('a connected map of routes, or the fewest segments as in the paper'),
  windowMs: numberFrom(0).default(500).describe('similar-time: how far apart in time matched points may be'),
});

/** `participant` is a scanpath's key, and positions are fractional indices of its fixations. */
const stretch = z.object({ participant: z.string(), from: z.number(), to: z.number() });

const result = z.object({
  delta: z.number(),
  distance: z.enum(DISTANCES),
  windowMs: z.number().nullable(),
  representatives: z.array(stretch.extend({ points: z.int(), members: z.array(stretch) })),
  /** For each scanpath, the parts of representatives that it follows, in order. */
  ways: z.array(
    z.object({
      key: z.string(),
      legs: z.array(z.object({ representative: z.int(), member: z.int(), from: z.number(), to: z.number() })),
    }),
  ),
  /** The main routes, each with how many scanpaths have a stretch within `closeness` of each of its saccades. */
  routes: z.array(z.object({ representative: z.int(), followers: z.array(z.int()) })),
  closeness: z.number(),
  size: z.object({
    representatives: z.int(),
    points: z.int(),
    /** Where representatives overlap or meet on one scanpath, they are one line, whose points count once. */
    drawnPoints: z.int(),
    breaks: z.int(),
    inputPoints: z.int(),
  }),
  leftOut: z.array(z.string()),
});

/** Programs from before there was a choice give no goal. */
export type DiagramParameters = Omit<z.infer<typeof parameters>, 'goal'> & { goal?: Goal };
export type DiagramResult = z.infer<typeof result>;

export const claimOf = ({ ways, ...rest }: DiagramResult): Claim => ({
  ...rest,
  paths: Object.fromEntries(ways.map(({ key, legs }) => [key, legs])),
});

/** A scanpath is flagged from this share of the points, and from twice its fair share. */
const MIN_SHARE = 0.1;

/** The scanpaths for which alone much of the diagram is there, each with its share of the points, largest first. */
export function demandingIn({ representatives, routes, ways, size }: DiagramResult): { key: string; share: number }[] {
  const alone = new Map<string, number>();
  // Main routes come first. They are there for everyone, also if only their own scanpath follows one from end to end.
  for (const { members, points } of representatives.slice(routes.length)) {
    const [{ participant }] = members;
    if (members.every((member) => member.participant === participant))
      alone.set(participant, (alone.get(participant) ?? 0) + points);
  }
  return [...alone]
    .map(([key, points]) => ({ key, share: points / size.points }))
    .filter(({ share }) => share >= Math.max(MIN_SHARE, 2 / ways.length))
    .sort((a, b) => b.share - a.share);
}

export const groupDiagramAnalysis: Analysis<DiagramParameters, DiagramResult> = {
  name: 'group-diagram',
  summary: 'a few stretches of scanpaths that stand for all of them, each to within a distance',
  scope: 'stimulus',
  ignoresAois: true,
  parameters,
  result,
  run({ scanpaths, timeWindow }, { delta, distance, windowMs: window, goal = 'routes' }, report) {
    const all = scanpaths.map((path) => ({ key: path.key, vertices: verticesOf(path, timeWindow) }));
    const curves = all.filter(({ vertices }) => vertices.length > 0);
    const inputPoints = sum(curves.map(({ vertices }) => vertices.length));
    if (inputPoints > MAX_POINTS)
      throw new InputError(
        `A Group Diagram can take ${count(MAX_POINTS, 'fixation')}, and these are ${count(inputPoints, 'fixation')}. Narrow the time window, or take one group at a time.`,
      );
    const windowMs = { frechet: null, 'equal-time': 0, 'similar-time': window }[distance];
    const diagram = groupDiagram(
      curves.map(({ vertices }) => vertices),
      { delta, windowMs: windowMs ?? Infinity },
      goal,
      report,
    );

    const indexAt = (curve: number, position: number): number => {
      const [before, after] = [Math.floor(position), Math.ceil(position)].map((v) => curves[curve].vertices[v].index);
      return before + (position % 1) * (after - before);
    };
    const named = ({ curve, from, to }: CurveStretch): z.infer<typeof stretch> => ({
      participant: curves[curve].key,
      from: indexAt(curve, from),
      to: indexAt(curve, to),
    });
    const representatives = diagram.representatives.map((each) => ({
      ...named(each),
      points: positionsIn(each).length,
      members: each.members.map(named),
    }));
    return {
      delta,
      distance,
      windowMs,
      representatives,
      ways: diagram.ways.map((legs, curve) => ({
        key: curves[curve].key,
        legs: legs.map(({ enter, ...leg }) => ({
          ...leg,
          from: indexAt(diagram.representatives[leg.representative].curve, enter),
          to: representatives[leg.representative].to,
        })),
      })),
      routes: diagram.routes,
      closeness: diagram.closeness,
      size: {
        representatives: representatives.length,
        points: sum(representatives.map(({ points }) => points)),
        drawnPoints: sum([...groupBy(diagram.representatives, ({ curve }) => String(curve)).values()].map(drawnPoints)),
        breaks: sum(diagram.ways.map((legs) => legs.length - 1)),
        inputPoints,
      },
      leftOut: all.flatMap(({ key, vertices }) => (vertices.length > 0 ? [] : [key])),
    };
  },
  warnings: ({ leftOut }) =>
    leftOut.length > 0 ? [`Left out, for having no fixation with a position: ${listSome(leftOut)}.`] : [],
  toJson: (diagram) => ({ ...claimOf(diagram), demanding: demandingIn(diagram) }),
  toTable: ({ representatives }) => ({
    columns: ['representative', 'participant', 'from', 'to', 'member', 'member_from', 'member_to'],
    rows: representatives.flatMap(({ participant, from, to, members }, r) =>
      members.map((member): Cell[] => [r + 1, participant, from, to, member.participant, member.from, member.to]),
    ),
  }),
};
