import { z } from 'zod';
import { createInvitation, type Invitation } from '@/db/queries/invitations';
import type { StudyRole } from '@/db/schema/studies';
import type { User } from '@/db/queries/users';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';

export const LINK_DAYS = 14;
export const daysSchema = z.int().min(1).max(365).default(LINK_DAYS);

/** The address that a link for someone else begins with. */
export const linkBase = ({ site, network }: Services): string => network.current?.url ?? site.url;

export async function createLink(
  ctx: Services & { user: User },
  grant: Partial<Omit<Invitation, 'id' | 'expiresAt'>>,
  days: number,
): Promise<{ url: string; days: number }> {
  const token = await createInvitation(ctx.database.sql, {
    ...grant,
    inviterId: ctx.user.id,
    expiresAt: new Date(Date.now() + days * 24 * 3600_000),
  });
  return { url: `${linkBase(ctx)}/join/${token}`, days };
}

/** A link lets people into the study, whatever else it is for. */
export function requireInviter(role: StudyRole): void {
  if (role !== 'owner') throw refusal('FORBIDDEN', 'Only an owner can invite people. Ask to be made one.');
}
