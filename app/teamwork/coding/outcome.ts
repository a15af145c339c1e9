// What follows from a revealed round.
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
import type { Table } from '@/engine/csv';
import { formatNumber } from '@/engine/number-format';
import { count } from '@/engine/words';

export type Round = Outputs['rounds']['list'][number];
export type Revealed = Round & { labels: Labels[] };

export const isRevealed = (round: Round): round is Round & Revealed => round.labels !== null;

/** The colour that its group will have. */
export const colorOf = ({ categories }: Round, category: string | null | undefined): string | undefined =>
  GROUP_COLORS[categories.findIndex(({ id }) => id === category) % GROUP_COLORS.length];

export const nameOf = ({ categories }: Round, category: string | null | undefined): string | undefined =>
  categories.find(({ id }) => id === category)?.name;

export interface RoundOutcome {
  participant: string;
  /** What all who labelled this participant agree on. */
  agreed: string | null;
  settlement: Round['settlements'][number] | undefined;
  consensus: string | null;
}

export const outcomesOf = ({ participants, labels, settlements }: Revealed): RoundOutcome[] =>
  byUnit(labels).map((given, i) => {
    const participant = participants[i];
    const agreed = unanimous(given);
    const settlement = settlements.find((each) => each.participant === participant);
    return { participant, agreed, settlement, consensus: settlement ? settlement.category : agreed };
  });

export const isOpen = ({ agreed, settlement }: RoundOutcome): boolean => !agreed && !settlement;

export const formatCoefficient = (value: number): string =>
  Number.isNaN(value) ? '–' : formatNumber(value, 2).replace('-', '−');

export const pairsOf = ({ coders }: Round): [number, number][] =>
  coders.flatMap((_, a) => coders.flatMap((__, b): [number, number][] => (a < b ? [[a, b]] : [])));

export function consensusGrouping(round: Revealed): GroupingDraft {
  const outcomes = outcomesOf(round);
  const open = outcomes.filter(isOpen).length;
  const settled = outcomes.filter(({ settlement }) => settlement).length;
  const coders = round.labels.filter((labels) => labels.some(Boolean)).length;
  const caveat = open > 0 ? `${count(open, 'participant')} had not been settled, and got no group.` : undefined;
  return {
    name: round.name,
    caveat,
    method: [
      `${count(coders, 'coder')} labelled ${count(outcomes.length, 'participant')} without seeing one another's labels (Krippendorff's alpha ${formatCoefficient(krippendorffsAlpha(round.labels).value)}).`,
      `${count(settled, 'participant was', 'participants were')} settled afterwards.`,
      caveat ?? '',
    ]
      .join(' ')
      .trim(),
    groups: round.categories.map(({ id, name }) => ({
      name,
      members: outcomes.flatMap(({ participant, consensus }) => (consensus === id ? [participant] : [])),
    })),
  };
}

export function labelsTable(round: Revealed, coderNames: readonly string[]): Table {
  return {
    columns: ['participant', 'coder', 'label', 'consensus', 'settled'],
    rows: outcomesOf(round).flatMap(({ participant, consensus, settlement }, i) =>
      coderNames.map((coder, c) => [
        participant,
        coder,
        nameOf(round, round.labels[c][i]) ?? null,
        nameOf(round, consensus) ?? null,
        settlement ? 'TRUE' : 'FALSE',
      ]),
    ),
  };
}

export function agreementTable(round: Revealed, coderNames: readonly string[]): Table {
  const alpha = krippendorffsAlpha(round.labels);
  const fleiss = fleissKappa(activeLabels(round));
  return {
    columns: ['coefficient', 'coder_1', 'coder_2', 'value', 'participants'],
    rows: [
      ['krippendorff_alpha', null, null, alpha.value, alpha.units],
      ['fleiss_kappa', null, null, fleiss.value, fleiss.units],
      ...pairsOf(round).map(([a, b]) => {
        const { value, units } = cohensKappa(round.labels[a], round.labels[b]);
        return ['cohen_kappa', coderNames[a], coderNames[b], value, units];
      }),
    ],
  };
}

/** Without coders who labelled nobody, for whom Fleiss' kappa would leave out every participant. */
export const activeLabels = ({ labels }: Revealed): Labels[] => labels.filter((own) => own.some(Boolean));
