import type { Scene } from '@/app/model/scene';
import type { Study } from '@/app/model/study';
import type { Thread } from '@/collab/notes/notes';
import type { StoredAoi } from '@/collab/study/aois';
import type { Focus } from '@/collab/study/focus';
import { OTHER } from '@/engine/aoi/aoi';
import type { Grouping } from '@/engine/study/decisions';
import { isWildcard } from '@/engine/tree/search';
import { toFourFields } from '@/collab/study/selected';

/** What was selected, for a note that is pinned to that and not to a point or a panel. */
export const selectionOf = ({ anchor, focus }: Thread): Focus | undefined =>
  anchor?.point || anchor?.panel ? undefined : focus;

export const aoisOf = (thread: Thread): string[] => {
  const { aois, transition, sequence } = toFourFields(selectionOf(thread)?.selected ?? null);
  return [...aois, ...(transition ?? []), ...(sequence?.steps ?? [])].filter((id) => id !== OTHER && !isWildcard(id));
};

/** What a note is pinned to that the study no longer has, such as "AOI". */
export function lostAnchor(
  thread: Thread,
  study: Study,
  boards: Scene['boards'],
  aois: readonly StoredAoi[],
  groupings: readonly Grouping[],
): string | null {
  const { anchor, focus } = thread;
  const stimulus = study.stimuli.find(({ name }) => name === focus?.stimulus);
  if (focus?.stimulus && !stimulus) return 'stimulus';
  if (anchor?.panel && !boards.some(({ panels }) => panels.some(({ id }) => id === anchor.panel))) return 'panel';
  if (anchor?.group && !groupings.some(({ groups }) => groups.some(({ id }) => id === anchor.group))) return 'group';
  return aoisOf(thread).every((id) => aois.some((aoi) => aoi.id === id)) ? null : 'AOI';
}

/** The stimulus that a note is about, unless its label says so already. */
export function stimulusOf({ anchor, focus }: Thread): string | undefined {
  const stimulus = anchor?.stimulus ?? focus?.stimulus;
  return stimulus && !anchor?.label.includes(stimulus) ? stimulus : undefined;
}
