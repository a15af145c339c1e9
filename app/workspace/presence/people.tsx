import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { Hint } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import { useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';

const MOST_SHOWN = 4;

/** Who else has the study open. */
export function People(): ReactNode {
  const { session, me } = useStudy();
  const { boards } = useScene();
  const peers = useStore(session.presence.peers);
  const others = [
    ...new Map(peers.filter(({ user }) => user.id !== me.id).map((peer) => [peer.user.id, peer])).values(),
  ];
  const rest = others.slice(MOST_SHOWN);
  return (
    <div className="people" role="group" aria-label="Who is here">
      {others.slice(0, MOST_SHOWN).map(({ user, board, stimulus, alone }) => (
        <Hint
          key={user.id}
          text={
            alone
              ? `${user.name} is exploring alone: ${boards.find(({ id }) => id === board)?.name ?? 'a board'}, ${stimulus}`
              : `${user.name} is here`
          }
        >
          <span role="img" aria-label={user.name} tabIndex={0}>
            <Avatar person={user} />
          </span>
        </Hint>
      ))}
      {rest.length > 0 && (
        <Hint text={rest.map(({ user }) => user.name).join(', ')}>
          <span className="avatar" style={{ background: '#686e83' }} tabIndex={0}>
            +{rest.length}
          </span>
        </Hint>
      )}
    </div>
  );
}
