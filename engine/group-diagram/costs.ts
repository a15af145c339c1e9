// What a diagram costs, in points.
import type { Stretch } from './tracks';

export const GOALS = ['routes', 'segments'] as const;
export type Goal = (typeof GOALS)[number];

export interface Costs {
  /** Beside its points. */
  representative: number;
  /** A break is where a scanpath's way leaves one representative for the next. */
  break: number;
  /** What the greedy choice takes a representative to cost, since a short one leaves ends that need still more. */
  overhead: number;
  /** What a point costs that another representative has already. */
  again: number;
  /** The share of an edge's worth that the greedy choice takes off for each member's break. */
  breakShare: number;
}

export const COSTS = {
  /** With points alone a diagram becomes scattered sticks, and with representatives alone tangles. */
  routes: { representative: 20, break: 0.4, overhead: 80, again: 1, breakShare: 0.2 },
  /** Where time counts, long stretches stand for nobody else, and would simply all be kept. */
  timedRoutes: { representative: 0, break: 0.001, overhead: 0.5, again: 0.7, breakShare: 0 },
  /** A representative has one segment less than it has points. */
  segments: { representative: -1, break: 1e-6, overhead: -0.5, again: 1, breakShare: 0.01 },
} satisfies Record<string, Costs>;

/** What a cover is made for. `routes` are in it whatever they cost, and stretches of them are preferred. */
export interface Aim {
  costs: Costs;
  routes: readonly Stretch[];
}
