import type { ReactNode } from 'react';
import { useGrouper } from '@/app/model/grouper';
import { useLocal } from '@/app/model/local';
import { useStudy } from '@/app/model/study';
import type { Standing } from '@/engine/strategies/agreement';
import type { StrategiesResult } from '@/engine/strategies/analysis';
import type { Method } from '@/engine/strategies/distances';
import { describeStrategies, METHOD_NAMES } from '@/engine/strategies/view-model';

interface Props {
  by: Method;
  lead: StrategiesResult;
  standings: readonly Standing[];
  disabled: boolean;
}

/** The ways on from groups that were found. */
export function Actions({ by, lead, standings, disabled }: Props): ReactNode {
  const { study, version } = useStudy();
  const local = useLocal();
  const grouper = useGrouper();
  if (!study.can.edit || lead.evidence.groups.length < 2) return null;
  const doubtful = standings.flatMap(({ participant, doubt }) => (doubt ? [participant] : []));
  const askCoders = (): void => {
    const categories = lead.cards.map(({ name, traits }) => ({
      name,
      description: traits.join(' '),
    }));
    local.roundDraft.set({
      participants: doubtful,
      categories: [...categories, { name: 'None of these', description: '' }],
    });
    local.drawer.set('coding');
  };
  const makeGroups = (): void =>
    grouper.makeGrouping({
      name: `Strategies by ${METHOD_NAMES[by].toLowerCase()}`,
      method: [describeStrategies(by, lead), ...lead.warnings].join(' '),
      groups: lead.cards,
    });
  return (
    <div className="row screen-only">
      {doubtful.length > 0 && !version && (
        <button className="button" disabled={disabled} onClick={askCoders}>
          Ask coders about {doubtful.length} doubtful
        </button>
      )}
      <button className="button primary" disabled={disabled} onClick={makeGroups}>
        Make groups
      </button>
    </div>
  );
}
