import type { Sql } from '@/db/database';
import { findRole } from '@/db/queries/members';
import type { User } from '@/db/queries/users';
import { STUDY_ROLES, type StudyRole } from '@/db/schema/studies';
import { refusal } from '@/server/refusal';
import type { Site } from './site';

const LEAST_ROLE = { view: 'viewer', comment: 'commenter', edit: 'editor', manage: 'owner' } as const;
export type Action = keyof typeof LEAST_ROLE;

export const outranks = (a: StudyRole, b: StudyRole): boolean => STUDY_ROLES.indexOf(a) < STUDY_ROLES.indexOf(b);

export const can = (role: StudyRole, action: Action): boolean => !outranks(LEAST_ROLE[action], role);

export const effectiveRole = (user: User, role: StudyRole | null): StudyRole | null =>
  user.kind === 'administrator' ? 'owner' : role;

export const cannot = (role: StudyRole, action: Action): string =>
  `As ${role === 'editor' ? 'an' : 'a'} ${role}, you cannot ${action === 'comment' ? 'comment on' : action} this study. Ask its owner for another role.`;

export function requireUser(user: User | null): User {
  if (!user) throw refusal('UNAUTHORIZED', 'You are not signed in. Open your invitation link, or sign in.');
  return user;
}

/** The one decision on access to a study, for procedures, files and sockets alike. Returns the user's role. */
export async function authorize(sql: Sql, visitor: User | null, studyId: string, action: Action): Promise<StudyRole> {
  const user = requireUser(visitor);
  const found = /^[\w-]+$/.test(studyId) ? await findRole(sql, studyId, user.id) : undefined;
  const role = found && effectiveRole(user, found.role);
  // The same answer whether or not the study exists.
  if (!role) throw refusal('NOT_FOUND', 'This study does not exist, or it has not been shared with you.');
  if (!can(role, action)) throw refusal('FORBIDDEN', cannot(role, action));
  return role;
}

export const canCreateStudies = (site: Site, user: User): boolean => site.mode === 'local' || user.kind !== 'guest';

/** For bringing files into a study, or with a null id into a new one. */
export async function authorizeImport(
  sql: Sql,
  site: Site,
  visitor: User | null,
  studyId: string | null,
): Promise<User> {
  const user = requireUser(visitor);
  if (studyId !== null) await authorize(sql, user, studyId, 'edit');
  else if (!canCreateStudies(site, user))
    throw refusal('FORBIDDEN', 'Guests cannot create studies. Ask the administrator for an account.');
  return user;
}
