import type { StudySession } from '@/collab/client/session';
import type { Focus } from '@/collab/study/focus';
import { fromQuery, toQuery } from './address';

/** Browsers refuse to rewrite the address many times a second, as dragging the time window would. */
const WRITE_EVERY_MS = 150;

function addressOf(session: StudySession): string {
  const query = toQuery({
    focus: session.focus.get(),
    settings: session.alone.get() ? session.settings.get() : undefined,
  });
  return `${location.pathname}${query && `?${query}`}`;
}

/** Goes to another board or stimulus, as a step that Back undoes. */
export function navigate(session: StudySession, change: Partial<Focus>): void {
  const before = addressOf(session);
  session.setFocus(change);
  if (addressOf(session) === before) return;
  history.replaceState(null, '', before);
  history.pushState(null, '', addressOf(session));
}

/** AOIs and times mean nothing on another stimulus, so only the selected participants go along. */
export function showStimulus(session: StudySession, stimulus: string): void {
  navigate(session, { stimulus, aois: [], transition: null, timeWindow: null });
}

/** Opens the view in the address. A link to another view than the shared one opens alone, so that it moves nobody else. */
export function openAddress(session: StudySession): void {
  const { focus, settings } = fromQuery(location.search);
  // After a reload the address is merely where the group was a moment ago.
  const reloaded = performance
    .getEntriesByType('navigation')
    .some((entry) => 'type' in entry && entry.type === 'reload' && entry.name === location.href);
  const linked =
    location.search !== '' && !reloaded && toQuery({ focus }) !== toQuery({ focus: session.sharedFocus.get() });
  if (settings || linked) session.exploreAlone(focus, settings);
}

/** Keeps the address and the view in step. Returns a function that stops it. */
export function followAddress(session: StudySession): () => void {
  const { pathname } = location;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const write = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      if (location.pathname === pathname) history.replaceState(null, '', addressOf(session));
    }, WRITE_EVERY_MS);
  };
  const read = (): void => {
    if (location.pathname !== pathname) return;
    const { focus, settings } = fromQuery(location.search);
    // A step that I took alone must not move the others when I go back to it.
    if (settings) session.exploreAlone(focus, settings);
    else session.setFocus(focus);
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
