import type { RoomKind } from '@/collab/format';
import { updateDescriber } from '@/collab/history/change-describer';
import type { HistoryEntry } from '@/collab/history/differences';

/** Says what each update of a room's whole log did. */
export const describeLog = ({ kind, updates }: { kind: RoomKind; updates: Uint8Array[] }): HistoryEntry[][] =>
  updates.map(updateDescriber(kind));
