// The ways to divide a study into groups or conditions.
import type { ParticipantRow } from '@/engine/recording/attributes';
import { rowsOfGrouping, type Grouping } from '@/engine/study/decisions';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { MAX_LEVELS } from './design';

export interface Split {
  id: string;
  name: string;
  /** Empty where the recordings themselves have the attribute. */
  participants: ParticipantRow[];
  grouping?: Grouping;
}

/** The grouping in use comes first. */
export function splitsOf({ attributes, stimuli, groupings, grouping: inUse }: ResolvedStudy): Split[] {
  const fits = ({ length }: readonly unknown[]): boolean => length > 1 && length <= MAX_LEVELS;
  return [
    ...[inUse, ...groupings.filter(({ id }) => id !== inUse.id)]
      .filter(({ groups }) => fits(groups.filter(({ members }) => members.length > 0)))
      .map((grouping) => ({
        id: `grouping/${grouping.id}`,
        name: grouping.name,
        participants: rowsOfGrouping(grouping),
        grouping,
      })),
    ...attributes
      .filter(({ levels }) => fits(levels))
      .map(({ name, of, values }): Split => ({
        id: `attribute/${name}`,
        name,
        participants:
          of === 'participant'
            ? values.map(([participant, value]) => ({ participant, attributes: [[name, value]] }))
            : [],
      })),
    ...(fits(stimuli) ? [{ id: 'stimulus', name: 'stimulus', participants: [] }] : []),
  ];
}
