import './coding.css';
import { useQuery } from '@tanstack/react-query';
import { Ellipsis, Link2, Tags, Trash2, UserPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { commentersOf, personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Drawer, PersonProgress } from '@/app/teamwork/drawer';
import { InvitationDialog } from '@/app/teamwork/invitation-dialog';
import { Empty } from '@/app/ui/feedback';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { krippendorffsAlpha } from '@/engine/agreement/agreement';
import { countUnits, unitNoun } from '@/engine/agreement/units';
import { count } from '@/engine/words';
import { CompareGroupings } from './compare-groupings';
import { formatCoefficient, isOpen, isRevealed, outcomesOf, type Round } from './outcome';
import { leads, RevealButton } from './reveal-button';
import { RoundDialog } from './round-dialog';

function RoundCard({ round, invite }: { round: Round; invite(): void }): ReactNode {
  const opened = useStudy();
  const { study, me } = opened;
  const local = useLocal();
  const [deleting, setDeleting] = useState(false);
  const target = { studyId: study.id, roundId: round.id };
  const progress = useQuery(api.rounds.progress.queryOptions(target, { enabled: !round.labels })).data;
  const addCoder = useAction((coder: string) => client.rounds.addCoder.mutate({ ...target, coder }));
  const others = round.labels ? [] : commentersOf(study, me.id).filter(({ id }) => !round.coders.includes(id));
  const open = (): void => local.desk.set(round.id);
  return (
    <li className="drawer-card" aria-label={round.name}>
      <div className="row">
        <h3 className="grow">{round.name}</h3>
        <span className={`badge ${round.labels ? 'good' : 'accent'}`}>{round.labels ? 'Revealed' : 'Blind'}</span>
        {leads(opened, round) && (
          <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${round.name}`} hint="More" />}>
            {others.map(({ id, name }) => (
              <MenuItem key={id} icon={UserPlus} onSelect={() => addCoder.mutate(id)}>
                Add {name} as a coder
              </MenuItem>
            ))}
            {!round.labels && study.can.manage && (
              <MenuItem icon={Link2} onSelect={invite}>
                Invite coders by link
              </MenuItem>
            )}
            <MenuItem icon={Trash2} onSelect={() => setDeleting(true)}>
              Delete this round
            </MenuItem>
          </Menu>
        )}
      </div>
      <p className="muted">
        {countUnits(round)} · {count(round.categories.length, 'category', 'categories')} ·{' '}
        {count(round.coders.length, 'coder')}
      </p>
      {isRevealed(round) ? (
        <>
          <p>
            Alpha {formatCoefficient(krippendorffsAlpha(round.labels).value)}, with{' '}
            {outcomesOf(round).filter(isOpen).length} left to settle.
          </p>
          <div className="row">
            <button className="button small" onClick={open}>
              Open the results
            </button>
          </div>
        </>
      ) : (
        <>
          {progress?.map(({ coder, labelled }) => (
            <PersonProgress
              key={coder}
              person={personOf(study, coder)}
              done={labelled}
              total={round.participants.length}
            />
          ))}
          <div className="row">
            {round.coders.includes(me.id) && (
              <button className="button primary small" onClick={open}>
                Label {unitNoun(round)}s
              </button>
            )}
            <RevealButton round={round} />
          </div>
        </>
      )}
      {deleting && (
        <FormDialog
          danger
          title={`Delete “${round.name}”?`}
          description="Every coder’s labels are deleted for good. A grouping that was made of them stays."
          action="Delete the round"
          submit={() => client.rounds.delete.mutate(target)}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}

export function CodingDrawer(): ReactNode {
  const { study } = useStudy();
  const { data: rounds, error } = useQuery(api.rounds.list.queryOptions({ studyId: study.id }));
  const [doing, setDoing] = useState<'starting' | 'comparing'>();
  const invite = useAction((roundId: string) => client.rounds.invite.mutate({ studyId: study.id, roundId }));
  const { roundDraft } = useLocal();
  const draft = useStore(roundDraft);
  const close = (): void => {
    setDoing(undefined);
    roundDraft.set(null);
  };
  return (
    <Drawer
      title="Coding rounds"
      error={error}
      actions={
        study.can.edit && (
          <button className="button small" onClick={() => setDoing('starting')}>
            New round
          </button>
        )
      }
    >
      {rounds?.length === 0 && (
        <Empty
          icon={Tags}
          title="No coding rounds yet"
          text="Colleagues sort participants or trials into categories, each without seeing the others’ choices. Then they compare and settle."
        />
      )}
      <ul className="drawer-list">
        {rounds?.map((round) => (
          <RoundCard key={round.id} round={round} invite={() => invite.mutate(round.id)} />
        ))}
      </ul>
      <div className="drawer-card">
        <button className="button" onClick={() => setDoing('comparing')}>
          Compare groupings
        </button>
      </div>
      {(doing === 'starting' || draft) && rounds && (
        <RoundDialog rounds={rounds} draft={draft} invite={invite.mutate} onClose={close} />
      )}
      {invite.data && (
        <InvitationDialog
          title="Send this link to your coders"
          outcome="becomes a coder in this round, unless it has been revealed"
          link={invite.data}
          onClose={invite.reset}
        />
      )}
      {doing === 'comparing' && <CompareGroupings onClose={close} />}
    </Drawer>
  );
}
