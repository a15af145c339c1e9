import { createContext, use } from 'react';
import type { Me, Outputs } from '@/app/client/api';
import type { StudySession } from '@/collab/client/session';

export type Study = Outputs['studies']['get'];

export interface OpenedStudy {
  study: Study;
  me: Me;
  team: boolean;
  /** How far the server's clock is ahead of this browser's. */
  clockOffsetMs: number;
  session: StudySession;
  /** The saved version that is open. `study` then has its recordings, and allows no edit; `rights` are my usual ones. */
  version?: Omit<Outputs['history']['open'], 'catalog' | 'decisions'> & { rights: Study['can'] };
  /** The evaluation in which I am an expert now. `study` then allows nothing. */
  evaluationId?: string;
  /** The address that the page was opened with. */
  entry: { search: string; hash: string };
}

export const StudyContext = createContext<OpenedStudy | null>(null);

export function useStudy(): OpenedStudy {
  const opened = use(StudyContext);
  if (!opened) throw new Error('There is no open study here');
  return opened;
}
