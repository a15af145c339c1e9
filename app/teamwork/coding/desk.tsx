import './coding.css';
import { useQuery } from '@tanstack/react-query';
import { ArrowLeft, Download, EyeOff, Tags } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { ModeButtons } from '@/app/charts/row-modes';
import { api, messageOf } from '@/app/client/api';
import { useGrouper } from '@/app/model/grouper';
import { useLocal } from '@/app/model/local';
import { personOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { SaveTrouble } from '@/app/teamwork/save-state';
import { Empty, Working } from '@/app/ui/feedback';
import { fileName, saveTable } from '@/app/ui/files';
import { Menu, MenuItem } from '@/app/ui/menu';
import { assignGroup } from '@/collab/study/groups';
import { quote } from '@/engine/words';
import { Agreement } from './agreement';
import { CompareGroupings } from './compare-groupings';
import { Labelling } from './labelling';
import {
  agreementTable,
  consensusGrouping,
  isOpen,
  isRevealed,
  labelsTable,
  outcomesOf,
  type Revealed,
} from './outcome';
import { RevealButton } from './reveal-button';
import { Settling } from './settling';

function Actions({ round }: { round: Revealed }): ReactNode {
  const { study, session } = useStudy();
  const local = useLocal();
  const grouper = useGrouper();
  const { grouping } = useScene();
  const groupOf = (category: string): string | undefined => grouping.groups.find(({ name }) => name === category)?.id;
  const addToGrouping = (): void => {
    const { groups, caveat } = consensusGrouping(round);
    if (caveat) toast(caveat);
    session.edit((doc) =>
      groups.forEach(({ name = '', members }) => assignGroup(doc, members, groupOf(name) ?? null, grouping.id)),
    );
    local.desk.set(null);
  };
  const [comparing, setComparing] = useState(false);
  const names = round.coders.map((id) => personOf(study, id).name);
  return (
    <>
      <button className="button small" onClick={() => setComparing(true)}>
        Compare groupings
      </button>
      <Menu
        trigger={
          <button className="button small">
            <Download />
            Export
          </button>
        }
      >
        <MenuItem onSelect={() => saveTable(fileName(round.name, 'labels'), labelsTable(round, names))}>
          Labels and consensus (CSV)
        </MenuItem>
        <MenuItem onSelect={() => saveTable(fileName(round.name, 'agreement'), agreementTable(round, names))}>
          Agreement (CSV)
        </MenuItem>
      </Menu>
      {study.can.edit && round.categories.filter(({ name }) => groupOf(name)).length > 1 && (
        <button
          className="button small"
          title={`Put everyone on whom there is a consensus into that group of ${quote(grouping.name)}`}
          onClick={addToGrouping}
        >
          Add to the groups in use
        </button>
      )}
      {study.can.edit && (
        <button
          className="button primary small"
          onClick={() => {
            grouper.makeGrouping(consensusGrouping(round));
            local.desk.set(null);
          }}
        >
          Make a grouping of the consensus
        </button>
      )}
      {comparing && <CompareGroupings onClose={() => setComparing(false)} />}
    </>
  );
}

/** Takes the place of the board and the lists beside it, whose groups would lead a coder. */
export function Desk({ roundId }: { roundId: string }): ReactNode {
  const { study, me } = useStudy();
  const local = useLocal();
  const { data, error } = useQuery(api.rounds.list.queryOptions({ studyId: study.id }));
  const [mode, setMode] = useState<'agreement' | 'settle'>('agreement');
  useEffect(() => {
    local.following.stop();
    local.following.present(false);
  }, [local]);
  const round = data?.find(({ id }) => id === roundId);
  const revealed = round && isRevealed(round) ? round : undefined;
  const open = revealed ? outcomesOf(revealed).filter(isOpen).length : 0;
  return (
    <main className="desk" aria-label="Coding round" data-private>
      <header className="row-modes row">
        <button className="button quiet small" onClick={() => local.desk.set(null)}>
          <ArrowLeft />
          Back to the board
        </button>
        <h2 className="clip">{round?.name}</h2>
        {revealed ? (
          <ModeButtons
            modes={[
              ['agreement', 'Agreement'],
              ['settle', open > 0 ? `Settle (${open} open)` : 'Settle'],
            ]}
            value={mode}
            onChange={setMode}
          />
        ) : (
          round && (
            <span className="muted row">
              <EyeOff />
              Only you see your labels until the reveal.
            </span>
          )
        )}
        <span className="grow" />
        {revealed ? <Actions round={revealed} /> : round && <RevealButton round={round} />}
      </header>
      <SaveTrouble />
      {revealed ? (
        mode === 'settle' ? (
          <Settling round={revealed} />
        ) : (
          <Agreement round={revealed} />
        )
      ) : round?.coders.includes(me.id) ? (
        <Labelling round={round} />
      ) : data || error ? (
        <Empty
          icon={Tags}
          title={round ? 'You are not a coder in this round' : 'This round cannot be opened'}
          text={round ? 'Its results appear here at the reveal.' : error ? messageOf(error) : 'It has been deleted.'}
        />
      ) : (
        <Working label="Opening the round…" />
      )}
    </main>
  );
}
