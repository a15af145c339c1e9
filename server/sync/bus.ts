import { z } from 'zod';
import { TOPICS } from '@/collab/sync/protocol';

/** Each field that is given narrows it. */
const clientFilterSchema = z.object({
  userId: z.string().optional(),
  studyId: z.string().optional(),
  /** The sheets of this coding round or evaluation. */
  activityId: z.string().optional(),
});
export type ClientFilter = z.infer<typeof clientFilterSchema>;

const key = z.object({ studyId: z.string(), room: z.string() });
const presenceSchema = z.object({
  clientId: z.number(),
  clock: z.number(),
  state: z.string(),
  userId: z.string(),
  standing: z.enum(['expert', 'viewer', 'team']),
});
export type PresenceEntry = z.infer<typeof presenceSchema>;

export const eventSchema = z.discriminatedUnion('type', [
  /** The room's log has grown. */
  z.object({ type: z.literal('log'), key }),
  /** The sender has just opened the room, and wants to know who is in it. */
  z.object({ type: z.literal('hello'), key }),
  z.object({ type: z.literal('presence'), key, entries: z.array(presenceSchema) }),
  z.object({ type: z.literal('nudge'), studyId: z.string(), topic: z.enum(TOPICS) }),
  z.object({ type: z.enum(['reconnect', 'drop']), filter: clientFilterSchema }),
  /** Data has been erased, so cached results must go. */
  z.object({ type: z.literal('forget') }),
]);
export type BusEvent = z.infer<typeof eventSchema>;

/** How servers hurry each other up. Events can be lost: only the database says what is true. */
export interface Bus {
  /** Sends an event to every server but this one. */
  publish(event: BusEvent): void;
  listen(listener: (event: BusEvent) => void): void;
  /** Whether events may have been missed since this was last asked. Null where there are no other servers. */
  wasCut: (() => boolean) | null;
}

export const NO_BUS: Bus = { publish() {}, listen() {}, wasCut: null };
