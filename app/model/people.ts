import { useStore } from '@/app/client/use-store';
import type { Peer } from '@/collab/client/presence';
import type { Person } from '@/collab/notes/notes';
import { useStudy, type Study } from './study';

/** Documents and rows hold only ids, which the server checked. Names come from the server too. */
export const personOf = (study: Study, id: string | null): Person =>
  study.people.find((person) => person.id === id) ?? { id: id ?? '', name: 'Someone', color: '#686e83' };

/** The people who can write notes, and so can code and review. */
export const commentersOf = (study: Study, myId: string): Person[] =>
  study.people.filter(({ id, role }) => id === myId || (role !== null && role !== 'viewer'));

/** Who else is here and may be watched. */
export const usePeers = (): Peer[] => useStore(useStudy().session.presence.peers);

/** The people who see the same state of the study as I do. */
export function usePeersAlongside(): Peer[] {
  const mine = useStudy().version?.id ?? null;
  return usePeers().filter(({ version, coding }) => version === mine && !coding);
}
