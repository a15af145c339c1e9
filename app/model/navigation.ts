import { z } from 'zod';
import type { StudySession } from '@/collab/client/session';
import { placeOf, type Focus } from '@/collab/study/focus';
import type { TrialReference } from '@/engine/trials/plan';
import { fromQuery, toQuery } from './address';

/** Browsers refuse to rewrite the address many times a second, as dragging the time window would. */
const WRITE_EVERY_MS = 150;
/** Who is here arrives with the study. Someone who comes later must not pull a newcomer away. */
const INVITER_WAIT_MS = 2000;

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

export function showStimulus(session: StudySession, stimulus: string): void {
  navigate(session, { stimulus, playhead: null });
}

/** Shows one trial alone on its stimulus. Stepping through hundreds must not fill the browser's history. */
export function showTrial(session: StudySession, { participant, stimulus, trial }: TrialReference): void {
  const moves = stimulus !== session.focus.get().stimulus;
  session.setFocus({
    stimulus,
    ...(moves && { playhead: null }),
    participants: [participant],
    trial: { participant, stimulus, trial },
  });
}

/** Goes to where the person who invited me is, if they turn up before I move. */
function joinInviter({ presence, view }: StudySession, userId: string): void {
  const attempt = (): void => {
    const peer = presence.peers.get().find(({ user }) => user.id === userId);
    if (peer?.board && !peer.version) view.goTo({ board: peer.board, stimulus: peer.stimulus, playhead: null });
    if (peer) stop();
  };
  const stops = [presence.peers.subscribe(attempt), view.moves.subscribe(() => stop())];
  const timer = setTimeout(() => stop(), INVITER_WAIT_MS);
  const stop = (): void => [...stops, () => clearTimeout(timer)].forEach((each) => each());
  attempt();
}

/** Opens the view in the address. A link with another selection than the shared one opens alone, so as to change nobody's. */
export function openAddress(session: StudySession): void {
  const inviter = new URLSearchParams(location.search).get('with');
  if (inviter) return joinInviter(session, inviter);
  if (location.search === '' && !isVisited()) return;
  const { focus, settings } = fromQuery(location.search);
  const place = placeOf(focus);
  // After a reload, or Back from another page, the address has merely what was selected a while ago.
  const differs = !isVisited() && toQuery({ focus }) !== toQuery({ focus: session.view.sharedAt(place) });
  session.view.goTo(place);
  if (settings || differs) session.exploreAlone(focus, settings);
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
    // What colleagues have selected since is theirs to keep.
    else session.setFocus(placeOf(focus));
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
