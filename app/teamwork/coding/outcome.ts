// What follows from a revealed round.
import { byMajority } from '@/app/charts/cluster-groups';
import type { Outputs } from '@/app/client/api';
import { GROUP_COLORS } from '@/collab/palette';
import type { GroupingDraft } from '@/collab/study/groupings';
import {
  byUnit,
  cohensKappa,
  fleissKappa,
  krippendorffsAlpha,
  unanimous,
  type Labels,
} from '@/engine/agreement/agreement';
import { estimate, type Estimate } from '@/engine/agreement/intervals';
import { countUnits, unitNoun, unitsOf, type Unit } from '@/engine/agreement/units';
import type { Cell, Table } from '@/engine/csv';
import { formatNumber } from '@/engine/number-format';
import { count, listSome } from '@/engine/words';

export type Round = Outputs['rounds']['list'][number];
export type Revealed = Round & { labels: Labels[] };

export const isRevealed = (round: Round): round is Round & Revealed => round.labels !== null;

/** The colour that its group will have. */
export const colorOf = ({ categories }: Round, category: string | null | undefined): string | undefined =>
  GROUP_COLORS[categories.findIndex(({ id }) => id === category) % GROUP_COLORS.length];

export const nameOf = ({ categories }: Round, category: string | null | undefined): string | undefined =>
  categories.find(({ id }) => id === category)?.name;

export interface RoundOutcome extends Unit {
  /** What all who labelled it agree on. */
  agreed: string | null;
  settlement: Round['settlements'][number] | undefined;
  consensus: string | null;
}

export function outcomesOf(round: Revealed): RoundOutcome[] {
  const given = byUnit(round.labels);
  const settlements = new Map(round.settlements.map((each) => [each.participant, each]));
  return unitsOf(round).map((unit, i) => {
    const agreed = unanimous(given[i]);
    const settlement = settlements.get(unit.key);
    return { ...unit, agreed, settlement, consensus: settlement ? settlement.category : agreed };
  });
}

export const isOpen = ({ agreed, settlement }: RoundOutcome): boolean => !agreed && !settlement;

export const formatCoefficient = (value: number): string =>
  Number.isNaN(value) ? '–' : formatNumber(value, 2).replace('-', '−');

export const formatInterval = ({ interval }: Pick<Estimate, 'interval'>): string =>
  interval ? interval.map(formatCoefficient).join(' to ') : '–';

export const pairsOf = (coders: readonly unknown[]): [number, number][] =>
  coders.flatMap((_, a) => coders.flatMap((__, b): [number, number][] => (a < b ? [[a, b]] : [])));

/** In a round of trials, a participant goes to the category that has most of theirs. */
export function consensusGrouping(round: Revealed): GroupingDraft {
  const outcomes = outcomesOf(round);
  const open = outcomes.filter(isOpen).length;
  const settled = outcomes.filter(({ settlement }) => settlement).length;
  const coders = round.labels.filter((labels) => labels.some(Boolean)).length;
  const owners = round.categories.map(({ id }) =>
    outcomes.flatMap(({ participant, consensus }) => (consensus === id ? [participant] : [])),
  );
  const { members, divided, tied } = byMajority(owners);
  const caveat = [
    open > 0 && `${countUnits(round, open)} had not been settled, and got no group.`,
    divided > tied.length &&
      `${divided - tied.length} with trials in several categories went to the one that has most of theirs.`,
    tied.length > 0 && `No category has most of the trials of ${listSome(tied)}, who got no group.`,
  ]
    .filter(Boolean)
    .join(' ');
  return {
    name: round.name,
    caveat: caveat || undefined,
    method: [
      `${count(coders, 'coder')} labelled ${countUnits(round)} without seeing one another's labels (Krippendorff's alpha ${formatCoefficient(krippendorffsAlpha(round.labels).value)}).`,
      `${countUnits(round, settled)} ${settled === 1 ? 'was' : 'were'} settled afterwards.`,
      caveat,
    ]
      .join(' ')
      .trim(),
    groups: round.categories.map(({ name }, c) => ({
      name,
      members: members[c].filter((member) => !tied.includes(member)),
    })),
  };
}

export function labelsTable(round: Revealed, coderNames: readonly string[]): Table {
  return {
    columns: ['participant', 'coder', 'label', 'consensus', 'settled', ...(round.trials ? ['stimulus', 'trial'] : [])],
    rows: outcomesOf(round).flatMap(({ participant, trial, consensus, settlement }, i) =>
      coderNames.map((coder, c) => [
        participant,
        coder,
        nameOf(round, round.labels[c][i]) ?? null,
        nameOf(round, consensus) ?? null,
        settlement ? 'TRUE' : 'FALSE',
        ...(trial ? [trial.stimulus, trial.trial] : []),
      ]),
    ),
  };
}

export interface Estimates {
  alpha: Estimate;
  fleiss: Estimate;
  /** In the order of `pairsOf`. */
  kappas: (Estimate & { observed: number })[];
}

export function estimatesOf({ labels, participants }: Pick<Revealed, 'labels' | 'participants'>): Estimates {
  // For a coder who labelled nobody, Fleiss' kappa would leave out everything.
  const active = labels.filter((own) => own.some(Boolean));
  return {
    alpha: estimate(krippendorffsAlpha, labels, participants),
    fleiss: estimate(fleissKappa, active, participants),
    kappas: pairsOf(labels).map((pair) =>
      estimate(
        ([a, b]) => cohensKappa(a, b),
        pair.map((c) => labels[c]),
        participants,
      ),
    ),
  };
}

export function agreementTable(round: Revealed, coderNames: readonly string[]): Table {
  const { alpha, fleiss, kappas } = estimatesOf(round);
  const cellsOf = ({ value, units, interval }: Estimate): Cell[] => [value, units, ...(interval ?? [null, null])];
  return {
    columns: ['coefficient', 'coder_1', 'coder_2', 'value', `${unitNoun(round)}s`, 'ci_low', 'ci_high'],
    rows: [
      ['krippendorff_alpha', null, null, ...cellsOf(alpha)],
      ['fleiss_kappa', null, null, ...cellsOf(fleiss)],
      ...pairsOf(round.coders).map(([a, b], i) => ['cohen_kappa', coderNames[a], coderNames[b], ...cellsOf(kappas[i])]),
    ],
  };
}
