import { z } from 'zod';
import type { StudySession } from '@/collab/client/session';
import type { Focus } from '@/collab/study/focus';
import type { TrialReference } from '@/engine/trials/plan';
import { fromQuery, toQuery } from './address';

/** Browsers refuse to rewrite the address many times a second, as dragging the time window would. */
const WRITE_EVERY_MS = 150;

/**
 * Marks the history entries that this page wrote, as opposed to links that were followed. With its own state kept, Next
 * does not take the write for a navigation, which would cancel a click on a link.
 */
export const visited = (): object => ({ ...z.looseObject({}).safeParse(history.state).data, visited: true });

const isVisited = (): boolean => z.object({ visited: z.literal(true) }).safeParse(history.state).success;

function addressOf(session: StudySession): string {
  const query = toQuery({
    focus: session.focus.get(),
    settings: session.alone.get() ? session.settings.get() : undefined,
  });
  return `${location.pathname}${query && `?${query}`}${location.hash}`;
}

/** Goes to another board or stimulus, as a step that Back undoes. */
export function navigate(session: StudySession, change: Partial<Focus>): void {
  const before = addressOf(session);
  session.setFocus(change);
  if (addressOf(session) === before) return;
  history.replaceState(visited(), '', before);
  history.pushState(visited(), '', addressOf(session));
}

/** AOIs and times mean nothing on another stimulus, so only the selected participants go along. */
const ON_ANOTHER_STIMULUS = { selected: null, trial: null, timeWindow: null, playhead: null };

export function showStimulus(session: StudySession, stimulus: string): void {
  navigate(session, { stimulus, ...ON_ANOTHER_STIMULUS });
}

/** Shows one trial alone on its stimulus. Stepping through hundreds must not fill the browser's history. */
export function showTrial(session: StudySession, { participant, stimulus, trial }: TrialReference): void {
  const moves = stimulus !== session.focus.get().stimulus;
  session.setFocus({
    stimulus,
    ...(moves && ON_ANOTHER_STIMULUS),
    participants: [participant],
    trial: { participant, stimulus, trial },
  });
}

/** Opens the view in the address. A link to another view than the shared one opens alone, so that it moves nobody else. */
export function openAddress(session: StudySession): void {
  const { focus, settings } = fromQuery(location.search);
  // After a reload, or Back from another page, the address is merely where the group was a while ago.
  const returned = isVisited();
  const linked =
    location.search !== '' && !returned && toQuery({ focus }) !== toQuery({ focus: session.sharedFocus.get() });
  if (settings || linked) session.exploreAlone(focus, settings);
}

/** Keeps the address and the view in step. Returns a function that stops it. */
export function followAddress(session: StudySession): () => void {
  const { pathname } = location;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const write = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      const address = addressOf(session);
      if (location.pathname === pathname && (address !== pathname + location.search + location.hash || !isVisited()))
        history.replaceState(visited(), '', address);
    }, WRITE_EVERY_MS);
  };
  const read = (): void => {
    if (location.pathname !== pathname) return;
    const { focus, settings } = fromQuery(location.search);
    // A step that I took alone must not move the others when I go back to it.
    if (settings) session.exploreAlone(focus, settings);
    // What colleagues have selected since is theirs to keep, as long as it is of this stimulus.
    else if (focus.stimulus === session.focus.get().stimulus) session.setFocus({ board: focus.board });
    else session.setFocus({ ...focus, participants: session.focus.get().participants });
  };
  const stops = [session.focus, session.settings, session.alone].map((store) => store.subscribe(write));
  addEventListener('popstate', read);
  write();
  return () => {
    for (const stop of stops) stop();
    removeEventListener('popstate', read);
    clearTimeout(timer);
  };
}
