import { toast } from 'sonner';
import { makeGrouping, type GroupingDraft } from '@/collab/study/groupings';
import { assignGroup, createGroup } from '@/collab/study/groups';
import { coincidenceOf } from '@/engine/strategies/coincidence';
import { count } from '@/engine/words';
import { useLocal } from './local';
import { useScene } from './scene';
import { useStudy } from './study';

export interface Grouper {
  /** Adds a group to the grouping in use, or fills the one of that name. Without a name, it asks for one. */
  create(members: readonly string[], name?: string): void;
  assign(participants: readonly string[], groupId: string | null): void;
  /** Adds a grouping beside those there are, and puts it in use. */
  makeGrouping(draft: GroupingDraft): void;
}

export function useGrouper(): Grouper {
  const { session, me, clockOffsetMs } = useStudy();
  const { grouping, attributes, stimuli } = useScene();
  const { renamingGroup } = useLocal();
  return {
    create(members, name) {
      const existing = grouping.groups.find((group) => group.name === name);
      if (existing) return session.edit((doc) => assignGroup(doc, members, existing.id, grouping.id));
      const id = session.edit((doc) => createGroup(doc, members, name, grouping.id));
      if (!name) renamingGroup.set(id);
    },
    assign: (participants, groupId) => session.edit((doc) => assignGroup(doc, participants, groupId, grouping.id)),
    makeGrouping(draft) {
      if (draft.groups.length < 2)
        return void toast.error('Everyone would be in one group, so no grouping was made.', {
          description: draft.caveat,
        });
      const coincidence = coincidenceOf(
        draft.groups.map(({ members }) => members),
        attributes,
        stimuli,
      );
      const method =
        coincidence && !draft.method.includes(coincidence) ? `${draft.method} ${coincidence}` : draft.method;
      const id = session.edit((doc) => makeGrouping(doc, { ...draft, method }, me.name, Date.now() + clockOffsetMs));
      session.setFocus({ grouping: id });
      toast(`Made ${count(draft.groups.length, 'group')}.`, {
        description:
          [draft.caveat, coincidence].filter(Boolean).join(' ') ||
          'They are a grouping of their own, under Groups on the left.',
      });
    },
  };
}
