import { PanelRightClose } from 'lucide-react';
import type { ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { useLocal } from '@/app/model/local';
import { Notice, Progress } from '@/app/ui/feedback';
import { IconButton } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import type { Person } from '@/collab/notes/notes';

export function Drawer({
  title,
  actions,
  error,
  children,
}: {
  title: string;
  actions?: ReactNode;
  error?: unknown;
  children: ReactNode;
}): ReactNode {
  const local = useLocal();
  return (
    <aside className="drawer" aria-label={title} data-private>
      <header className="row">
        <h2 className="grow">{title}</h2>
        {actions}
        <IconButton
          icon={PanelRightClose}
          label={`Close the ${title.toLowerCase()}`}
          onClick={() => local.drawer.set(null)}
        />
      </header>
      {!!error && <Notice kind="error">{messageOf(error)}</Notice>}
      {children}
    </aside>
  );
}

export const PersonProgress = ({
  person,
  done,
  total,
  children,
}: {
  person: Person;
  done: number;
  total: number;
  children?: ReactNode;
}): ReactNode => (
  <div className="person-progress" role="group" aria-label={person.name}>
    <Avatar person={person} />
    <span className="clip">{person.name}</span>
    <span className="row muted numeric">
      {done} of {total}
      {children}
    </span>
    <Progress done={total > 0 ? done / total : 0} label={`Progress of ${person.name}`} />
  </div>
);
