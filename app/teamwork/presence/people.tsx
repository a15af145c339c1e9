import './presence.css';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { usePeers, usePeersAlongside } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Hint } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import { Menu, MenuItem } from '@/app/ui/menu';
import type { Peer } from '@/collab/client/presence';

const MAX_SHOWN = 4;

/** One for each person, however many tabs they have. */
const othersThan = (id: string, peers: readonly Peer[]): Peer[] => [
  ...new Map(peers.filter(({ user }) => user.id !== id).map((peer) => [peer.user.id, peer])).values(),
];

/** Who else has the study open. A click follows one. */
export function People(): ReactNode {
  const { me } = useStudy();
  const { boards } = useScene();
  const { following } = useLocal();
  const leader = useStore(following.leader);
  const alongside = usePeersAlongside();
  const others = othersThan(me.id, [...usePeers(), ...alongside]);
  const rest = others.slice(MAX_SHOWN);
  const whereIs = (peer: Peer): string => {
    if (peer.coding) return 'in a coding round';
    if (peer.withheld) return 'looking at something that is not shown to you';
    if (!alongside.includes(peer)) return peer.version ? 'reading a saved version' : 'in the study as it is now';
    const board = boards.find(({ id }) => id === peer.board)?.name ?? 'a board';
    return `${peer.alone ? 'alone ' : ''}on ${board}, ${peer.stimulus}`;
  };
  return (
    <div className="people" role="group" aria-label="Who is here">
      {others.slice(0, MAX_SHOWN).map((peer) => {
        const followed = leader === peer.clientId;
        const near = alongside.includes(peer);
        return (
          <Hint
            key={peer.user.id}
            text={`${peer.user.name} is ${whereIs(peer)}.${near ? ` Click to ${followed ? 'stop following' : 'follow'}.` : ''}`}
          >
            <button
              aria-label={`Follow ${peer.user.name}`}
              aria-pressed={followed}
              aria-disabled={!near}
              style={{ color: peer.user.color }}
              onClick={() => (followed ? following.goBack() : near && following.follow(peer.clientId))}
            >
              <Avatar person={peer.user} />
            </button>
          </Hint>
        );
      })}
      {rest.length > 0 && (
        <Menu
          trigger={
            <button className="avatar" style={{ background: '#686e83' }} aria-label={`${rest.length} more people`}>
              +{rest.length}
            </button>
          }
        >
          {rest.map((peer) => (
            <MenuItem
              key={peer.user.id}
              disabled={!alongside.includes(peer)}
              onSelect={() => following.follow(peer.clientId)}
            >
              <Avatar person={peer.user} />
              {peer.user.name}
              <span className="muted clip">{whereIs(peer)}</span>
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  );
}

/** A dot under a board's tab for each person who is on it, while I am on another. */
export function PeopleOn({ board }: { board: string }): ReactNode {
  const there = othersThan(
    useStudy().me.id,
    usePeersAlongside().filter((peer) => peer.board === board),
  );
  const names = there.map(({ user }) => user.name).join(', ');
  if (there.length === 0) return null;
  return (
    <span className="people-on" title={`Here: ${names}`}>
      {there.slice(0, 5).map(({ user }) => (
        <span key={user.id} style={{ background: user.color }} />
      ))}
    </span>
  );
}
