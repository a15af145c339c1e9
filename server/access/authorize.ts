import type { Sql } from '@/db/database';
import { findRole, listMembers, type Member } from '@/db/queries/members';
import type { User } from '@/db/queries/users';
import { STUDY_ROLES, type StudyRole } from '@/db/schema/studies';
import { refusal } from '@/server/refusal';
import type { Site } from './site';

/** Each action's least role, and its name in a refusal. */
const ACTIONS = {
  /** The recordings and the analysis as they are now, which an evaluation's tasks are about. */
  explore: ['viewer', 'explore'],
  /** All else that the team has: notes, history, versions, reviews and coding. */
  view: ['viewer', 'view'],
  answer: ['viewer', 'evaluate'],
  comment: ['commenter', 'comment on'],
  edit: ['editor', 'edit'],
  /** Originals and copies, which can hold more than the study shows, such as columns that were left out. */
  take: ['editor', 'take the files of'],
  manage: ['owner', 'manage'],
} as const;
export type Action = keyof typeof ACTIONS;

const OPEN_TO_EXPERTS: Action[] = ['explore', 'answer'];
const CLOSED_BY_ARCHIVING: Action[] = ['answer', 'comment', 'edit'];

export interface Access {
  role: StudyRole;
  expertOnly: boolean;
  archived: boolean;
}

export const outranks = (a: StudyRole, b: StudyRole): boolean => STUDY_ROLES.indexOf(a) < STUDY_ROLES.indexOf(b);

export const can = (role: StudyRole, action: Action): boolean => !outranks(ACTIONS[action][0], role);

export const effectiveRole = (user: User, role: StudyRole | null): StudyRole | null =>
  user.kind === 'administrator' ? 'owner' : role;

/** Why the action is not allowed, or null if it is. */
export function objectionTo({ role, expertOnly, archived }: Access, action: Action): string | null {
  if (expertOnly && !OPEN_TO_EXPERTS.includes(action))
    return 'As an expert, you cannot open more of this study than your evaluation.';
  if (!can(role, action))
    return `As ${role === 'editor' ? 'an' : 'a'} ${role}, you cannot ${ACTIONS[action][1]} this study. Ask its owner for another role.`;
  return archived && CLOSED_BY_ARCHIVING.includes(action)
    ? 'This study is archived. An owner can bring it back.'
    : null;
}

export function requireUser(user: User | null): User {
  if (!user) throw refusal('UNAUTHORIZED', 'You are not signed in. Open your invitation link, or sign in.');
  return user;
}

/** The one decision on access to a study, for procedures, files and sockets alike. */
export async function authorize(sql: Sql, visitor: User | null, studyId: string, action: Action): Promise<Access> {
  const user = requireUser(visitor);
  const found = /^[\w-]+$/.test(studyId) ? await findRole(sql, studyId, user.id) : undefined;
  const role = found && effectiveRole(user, found.role);
  // The same answer whether or not the study exists.
  if (!found || !role) throw refusal('NOT_FOUND', 'This study does not exist, or it has not been shared with you.');
  const access = { role, expertOnly: role === 'viewer' && found.expertOnly === true, archived: found.archived };
  const objection = objectionTo(access, action);
  if (objection) throw refusal('FORBIDDEN', objection);
  return access;
}

/** Checks those who are chosen as coders or as a reviewer. An administrator who asks needs no role to be among them. */
export async function requireCommenters(
  sql: Sql,
  studyId: string,
  ids: readonly string[],
  asker?: User,
): Promise<Member[]> {
  const members = await listMembers(sql, studyId);
  return ids.map((id) => {
    const member = members.find((each) => each.id === id);
    const role = member && (asker?.id === id ? effectiveRole(asker, member.role) : member.role);
    if (!member || !role) throw refusal('NOT_FOUND', 'This person is not in the study.');
    if (!can(role, 'comment')) throw refusal('BAD_REQUEST', `${member.name} is a viewer. Make them a commenter first.`);
    return member;
  });
}

export const canCreateStudies = (site: Site, user: User): boolean =>
  site.mode === 'local' || user.kind === 'account' || user.kind === 'administrator';

/** Checks the right to bring files into a study, or with a null id into a new one. */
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
