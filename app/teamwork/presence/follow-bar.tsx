import './presence.css';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { usePeersAlongside } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { listSome } from '@/engine/words';

const Bar = ({
  color,
  framed,
  text,
  children,
}: {
  color: string;
  framed?: boolean;
  text: string;
  children?: ReactNode;
}): ReactNode => (
  <div className="follow-frame" data-framed={framed} style={{ color }}>
    <div className="follow-bar row" role="status" aria-label="Following" style={{ background: color }}>
      <span className="clip">{text}</span>
      {children}
    </div>
  </div>
);

/** Says whom I follow, who follows me, or who invites me to follow. */
export function FollowBar(): ReactNode {
  const { session, me } = useStudy();
  const { following } = useLocal();
  const peers = usePeersAlongside();
  const leaderId = useStore(following.leader);
  const presenting = useStore(following.presenting);
  const [declined, setDeclined] = useState<(string | null)[]>([]);
  const leader = peers.find(({ clientId }) => clientId === leaderId);
  const presenter = peers.find((peer) => peer.presenting && peer !== leader && !declined.includes(peer.presenting));
  const followers = peers.filter((peer) => peer.following === session.presence.clientId).map(({ user }) => user.name);
  const audience = `${listSome(followers, 3)} ${followers.length > 1 ? 'are' : 'is'} following you`;

  if (presenter)
    return (
      <Bar color={presenter.user.color} text={`${presenter.user.name} is presenting`}>
        <button onClick={() => following.follow(presenter.clientId)}>Follow</button>
        <button onClick={() => setDeclined([...declined, presenter.presenting])}>Not now</button>
      </Bar>
    );
  if (leader)
    return (
      <Bar
        framed
        color={leader.user.color}
        text={
          leader.withheld
            ? `Waiting for ${leader.user.name}, whose view is private just now`
            : `Following ${leader.user.name}`
        }
      >
        <button onClick={() => following.goBack()}>Stop following</button>
      </Bar>
    );
  if (presenting)
    return (
      <Bar
        framed
        color={me.color}
        text={followers.length > 0 ? `Presenting: ${audience}` : 'Presenting: nobody is following yet'}
      >
        <button onClick={() => following.present(false)}>Stop presenting</button>
      </Bar>
    );
  return followers.length > 0 && <Bar color={me.color} text={audience} />;
}
