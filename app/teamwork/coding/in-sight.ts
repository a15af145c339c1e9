import type { Grouping } from '@/engine/study/decisions';

export interface InSight {
  grouping: Grouping;
  participants: string[];
}

const plain = (name: string): string => name.trim().toLowerCase();

/** Those of a round's participants who are in a group with a category's name. The sidebar would tell coders their label. */
export function inSight(
  groupings: readonly Grouping[],
  categories: readonly string[],
  participants: readonly string[],
): InSight[] {
  const names = new Set(categories.map(plain));
  const inRound = new Set(participants);
  return groupings
    .map((grouping) => ({
      grouping,
      participants: grouping.groups.flatMap(({ name, members }) =>
        names.has(plain(name)) ? members.filter((member) => inRound.has(member)) : [],
      ),
    }))
    .filter((each) => each.participants.length > 0);
}
