// Repeated-measures, mixed and between-participants ANOVA, with sums of squares of type III.
import { sum } from '@/engine/numbers';
import { fTail } from './distributions';

export interface AnovaFactor {
  levels: number;
  within: boolean;
}

/** Cells are numbered with the last factor changing fastest, among the between factors and the within factors apart. */
export interface AnovaParticipant {
  group: number;
  /** One for each cell of the within factors. */
  values: number[];
}

export interface Effect {
  /** The places of its factors. */
  factors: number[];
  f: number;
  df: [number, number];
  /** Greenhouse and Geisser's. It is 1 where sphericity holds by itself. */
  epsilon: number;
  p: number;
  /** With both degrees of freedom multiplied by epsilon. */
  pCorrected: number;
  partialEtaSquared: number;
}

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => sum(a.map((value, i) => value * b[i]));

/** Helmert's contrasts, or the mean for a factor that is not in the effect. */
const contrastsOf = (levels: number, isIn: boolean): Vector[] =>
  isIn
    ? Array.from({ length: levels - 1 }, (_, c) =>
        Array.from({ length: levels }, (_, l) => (l <= c ? 1 : l === c + 1 ? -l : 0)),
      )
    : [new Array<number>(levels).fill(1)];

/** By Gram and Schmidt, under an inner product with these weights. */
function orthonormal(vectors: readonly Vector[], weights: Vector): Vector[] {
  const inner = (a: Vector, b: Vector): number => sum(a.map((value, i) => value * b[i] * weights[i]));
  const basis: Vector[] = [];
  for (const vector of vectors) {
    const rest = basis.reduce((left, unit) => {
      const along = inner(left, unit);
      return left.map((value, i) => value - along * unit[i]);
    }, vector);
    const length = Math.sqrt(inner(rest, rest));
    basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/** Main effects come first. Every group must have a participant. */
export function anova(factors: readonly AnovaFactor[], participants: readonly AnovaParticipant[]): Effect[] {
  const groupCount = factors.reduce((total, { levels, within }) => (within ? total : total * levels), 1);
  const groups = Array.from({ length: groupCount }, (_, g) => participants.filter(({ group }) => group === g));
  const means = groups.map((own) => own[0].values.map((_, c) => sum(own.map(({ values }) => values[c])) / own.length));
  const residuals = participants.map(({ group, values }) => values.map((value, c) => value - means[group][c]));
  // Sums of squares this small beside the values' own are rounding, and no spread.
  const noise = 1e-24 * sum(participants.map(({ values }) => dot(values, values)));
  const subsets = Array.from({ length: 2 ** factors.length - 1 }, (_, bits) =>
    [...factors.keys()].filter((f) => (bits + 1) & (1 << f)),
  );

  return subsets
    .sort((a, b) => a.length - b.length)
    .map((subset): Effect => {
      const contrasts = (isWithin: boolean): Vector[] =>
        factors.reduce<Vector[]>(
          (all, { levels, within }, f) =>
            within === isWithin
              ? all.flatMap((outer) =>
                  contrastsOf(levels, subset.includes(f)).map((inner) => outer.flatMap((a) => inner.map((b) => a * b))),
                )
              : all,
          [[1]],
        );
      const among = orthonormal(
        contrasts(false),
        groups.map(({ length }) => 1 / length),
      );
      const along = orthonormal(
        contrasts(true),
        means[0].map(() => 1),
      );
      const explained = sum(
        along.flatMap((own) =>
          among.map(
            (between) =>
              dot(
                between,
                means.map((cells) => dot(cells, own)),
              ) ** 2,
          ),
        ),
      );
      const scores = along.map((own) => residuals.map((cells) => dot(cells, own)));
      const error = sum(scores.map((each) => dot(each, each)));
      const df: Effect['df'] = [among.length * along.length, (participants.length - groupCount) * along.length];
      const epsilon =
        along.length > 1
          ? error ** 2 / (along.length * sum(scores.flatMap((a) => scores.map((b) => dot(a, b) ** 2))))
          : 1;
      const f = error > noise && df[1] > 0 ? explained / df[0] / (error / df[1]) : NaN;
      const tail = (share: number): number => (Number.isNaN(f) ? NaN : fTail(f, share * df[0], share * df[1]));
      return {
        factors: subset,
        f,
        df,
        epsilon,
        p: tail(1),
        pCorrected: tail(epsilon),
        partialEtaSquared: explained + error > noise ? explained / (explained + error) : NaN,
      };
    });
}
