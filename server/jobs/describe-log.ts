import type { RoomKind } from '@/collab/format';
import { retell } from '@/collab/history/chronicle';
import type { Deed } from '@/collab/history/differences';

/** Says what each update of a room's whole log did. */
export const describeLog = ({ kind, updates }: { kind: RoomKind; updates: Uint8Array[] }): Deed[][] =>
  updates.map(retell(kind));
