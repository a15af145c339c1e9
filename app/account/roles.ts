import type { Outputs } from '@/app/client/api';

export type Role = Outputs['studies']['get']['role'];

/** Each continues "They can …". */
export const ROLE_RIGHTS: Record<Role, string> = {
  owner: 'edit, and decide who has access',
  editor: 'change AOIs, groups and boards, and add data',
  commenter: 'explore and write notes',
  viewer: 'explore, but change nothing',
};
