import { createContext, use } from 'react';
import type { Me } from '@/app/account/account-menu';
import type { Outputs } from '@/app/client/api';
import type { StudySession } from '@/collab/client/session';

export type Study = Outputs['studies']['get'];
export type Stimulus = Study['stimuli'][number];

export interface OpenedStudy {
  study: Study;
  me: Me;
  team: boolean;
  /** How far the server's clock is ahead of this browser's. */
  clockOffsetMs: number;
  session: StudySession;
}

export const StudyContext = createContext<OpenedStudy | null>(null);

export function useStudy(): OpenedStudy {
  const opened = use(StudyContext);
  if (!opened) throw new Error('There is no open study here');
  return opened;
}
