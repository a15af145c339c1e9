import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { usePeers } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Swatch } from '@/app/ui/marks';
import type { Person } from '@/collab/notes/notes';
import type { Selection } from '@/collab/study/focus';

/** A colleague on another stimulus clears the participants, and leaves the AOIs that are selected on mine. */
const isClearedSince = (before: Selection, { participants, selected }: Selection): boolean =>
  participants.length === 0 && (!selected || JSON.stringify(selected) === JSON.stringify(before.selected));

function Change({ clientId, before }: { clientId: number; before: Selection }): ReactNode {
  const { session, study } = useStudy();
  const isCleared = isClearedSince(before, useStore(session.focus));
  const present = usePeers().find((peer) => peer.clientId === clientId)?.user;
  // The name outlasts their visit.
  const [person, setPerson] = useState<Person | undefined>(present);
  if (present && !person) setPerson(present);
  const name = person?.name ?? 'A colleague';
  return (
    <span className="selected-by row" role="status" aria-label="Last change of the selection">
      {person && <Swatch round color={person.color} />}
      <span className="clip">{isCleared ? `${name} cleared the selection` : `Selected by ${name}`}</span>
      {isCleared && study.can.edit && (
        <button className="button quiet small" onClick={() => session.setFocus(before)}>
          Bring it back
        </button>
      )}
    </span>
  );
}

/** Says which colleague changed the selection, until I change it myself. */
export function SelectedBy(): ReactNode {
  const change = useStore(useStudy().session.view.changedBy);
  return change && <Change key={change.clientId} {...change} />;
}
