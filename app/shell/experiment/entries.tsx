import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStudy } from '@/app/model/study';
import { IconButton } from '@/app/ui/icon-button';
import { deleteEntries } from '@/collab/study/experiment';

/** One decision in a list, which an editor can delete. */
export function Entry({ ids, name, children }: { ids: string[]; name: string; children: ReactNode }): ReactNode {
  const { study, session } = useStudy();
  return (
    <li className="row">
      {children}
      {study.can.edit && (
        <IconButton icon={X} label={`Delete ${name}`} onClick={() => session.edit((doc) => deleteEntries(doc, ids))} />
      )}
    </li>
  );
}
