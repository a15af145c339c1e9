// The one selection. Views change it here and read it from the scene; they never talk to each other.
import { useMemo } from 'react';
import type { StudySession } from '@/collab/client/session';
import type { Focus, Selection } from '@/collab/study/focus';
import { selectedAois } from '@/collab/study/selected';
import { OTHER } from '@/engine/aoi/aoi';
import { formatRange } from '@/engine/number-format';
import type { Group, Sequence } from '@/engine/study/decisions';
import { listSome } from '@/engine/words';
import type { Scene } from './scene';
import { describeSequence, isSameSequence } from './sequence';
import { useStudy } from './study';

/** A plain click selects the items, or clears them if they are the whole selection. An additive one toggles them. */
export function toggled<T>(current: readonly T[], items: readonly T[], additive: boolean): T[] {
  const before = new Set(current);
  const given = new Set(items);
  const allIn = items.every((item) => before.has(item));
  if (!additive) return allIn && current.length === items.length ? [] : [...items];
  return allIn ? current.filter((item) => !given.has(item)) : [...new Set([...current, ...items])];
}

export class Selector {
  constructor(private readonly session: StudySession) {}

  /** A click on what a colleague has just selected means to select it too, so it is the next click that deselects. */
  private click(items: readonly string[], additive: boolean, listed: (selection: Selection) => string[]): string[] {
    const current = listed(this.session.focus.get());
    const theirs = this.session.view.changedBy.get();
    const isNew = theirs && items.some((item) => !listed(theirs.before).includes(item));
    if (!isNew) return toggled(current, items, additive);
    return additive ? [...new Set([...current, ...items])] : [...items];
  }

  private pick(
    items: readonly string[],
    additive: boolean,
    listed: (selection: Selection) => string[],
    toChange: (list: string[]) => Partial<Focus>,
  ): void {
    const next = this.click(items, additive, listed);
    if (!additive) return this.session.setFocus(toChange(next));
    const adds = items.some((item) => next.includes(item));
    this.session.view.adjust((focus) =>
      toChange(
        adds ? [...new Set([...listed(focus), ...items])] : listed(focus).filter((item) => !items.includes(item)),
      ),
    );
  }

  participants(names: readonly string[], additive = false): void {
    this.pick(
      names,
      additive,
      ({ participants }) => participants,
      (participants) => ({ participants, trial: null }),
    );
  }

  aois(ids: string[]): void {
    this.session.setFocus({ selected: selectedAois(ids) });
  }

  aoi(id: string, additive = false): void {
    this.pick(
      [id],
      additive,
      ({ selected }) => (selected?.kind === 'aois' ? selected.ids : []),
      (ids) => ({ selected: selectedAois(ids) }),
    );
  }

  transition(from: string, to: string, viaOther = false): void {
    const { selected } = this.session.focus.get();
    const again = selected?.kind === 'transition' && selected.from === from && selected.to === to;
    this.session.setFocus({ selected: again ? null : { kind: 'transition', from, to, viaOther } });
  }

  sequence(sequence: Sequence | null): void {
    const { selected } = this.session.focus.get();
    const again = selected?.kind === 'sequence' && sequence !== null && isSameSequence(selected, sequence);
    this.session.setFocus({ selected: sequence && !again ? { ...sequence, kind: 'sequence' } : null });
  }

  clear(): void {
    this.session.setFocus({ participants: [], selected: null, trial: null });
  }
}

export function useSelector(): Selector {
  const { session } = useStudy();
  return useMemo(() => new Selector(session), [session]);
}

/** Whether a mark is drawn faint: something is selected, and it is not. */
export const isDimmed = (selected: readonly string[], id: string): boolean =>
  selected.length > 0 && !selected.includes(id);

/** The group whose members, and nobody else, are selected. */
export const selectedGroup = ({ selection: { participants }, groups, shown }: Scene): Group | undefined =>
  groups.find(({ members }) => {
    const here = members.filter((name) => shown.has(name));
    return here.length > 1 && here.length === participants.length && here.every((name) => participants.includes(name));
  });

/** The selection in words, part by part. */
export function describeSelection(scene: Scene): string[] {
  const { selection, aois, timeWindow } = scene;
  const aoiName = (id: string): string => aois.find((aoi) => aoi.id === id)?.name ?? OTHER;
  return [
    selectedGroup(scene)?.name ?? listSome(selection.participants, 3),
    scene.trial ? `trial ${scene.trial.trial}` : '',
    listSome(selection.aois.map(aoiName), 3),
    selection.transition?.map(aoiName).join(' → ') ?? '',
    selection.sequence ? describeSequence(selection.sequence, aois) : '',
    timeWindow ? formatRange(timeWindow) : '',
  ].filter(Boolean);
}
