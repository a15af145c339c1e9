// Short-lived facts that every server must know: start-up links, links that reset a password, and attempts to sign in.
import { randomUUID } from 'node:crypto';
import { and, eq, gt, lt, type SQL } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { verifications } from '@/db/schema/identity';
import { hashOf } from '@/db/token-hash';

export type TicketKind = 'start-link' | 'sign-in' | `reset ${string}`;

const matching = (kind: TicketKind, value?: string): SQL | undefined =>
  and(eq(verifications.identifier, kind), value === undefined ? undefined : eq(verifications.value, hashOf(value)));

export async function addTicket(sql: Sql, kind: TicketKind, value: string, minutes: number): Promise<void> {
  await sql.delete(verifications).where(lt(verifications.expiresAt, new Date()));
  await sql.insert(verifications).values({
    id: randomUUID(),
    identifier: kind,
    value: hashOf(value),
    expiresAt: new Date(Date.now() + minutes * 60_000),
  });
}

export const countTickets = async (sql: Sql, kind: TicketKind, value: string): Promise<number> =>
  sql.$count(verifications, and(matching(kind, value), gt(verifications.expiresAt, new Date())));

/** Without a value, all of the kind. */
export async function deleteTickets(sql: Sql, kind: TicketKind, value?: string): Promise<void> {
  await sql.delete(verifications).where(matching(kind, value));
}
