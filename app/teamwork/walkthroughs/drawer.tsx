import { useQuery } from '@tanstack/react-query';
import { Mic } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import type { Walkthrough } from '@/app/model/player';
import { useStudy } from '@/app/model/study';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty } from '@/app/ui/feedback';
import { WalkthroughCard } from './card';
import { RecordDialog } from './record-dialog';

export function WalkthroughsDrawer(): ReactNode {
  const { study, me } = useStudy();
  const { data, error } = useQuery(api.walkthroughs.list.queryOptions({ studyId: study.id }, { staleTime: 0 }));
  const [starting, setStarting] = useState<{ answers?: Walkthrough }>();
  const mayRecord = useStore(useLocal().recorder.state) === null && study.can.comment;
  return (
    <Drawer
      title="Walk-throughs"
      error={error}
      actions={
        mayRecord && (
          <button className="button small" onClick={() => setStarting({})}>
            Record one
          </button>
        )
      }
    >
      {data?.length === 0 && (
        <Empty
          icon={Mic}
          title="No walk-throughs yet"
          text="Talk through your analysis while you click and point. Colleagues play it here later, pause to explore, and answer."
        />
      )}
      <ul className="drawer-list">
        {data?.map((each) => (
          <WalkthroughCard key={each.id} walkthrough={each}>
            {mayRecord && each.authorId !== me.id && !each.evaluationId && (
              <button className="button small" onClick={() => setStarting({ answers: each })}>
                Answer
              </button>
            )}
          </WalkthroughCard>
        ))}
      </ul>
      {starting && (
        <RecordDialog audience="Everyone in the study" {...starting} onClose={() => setStarting(undefined)} />
      )}
    </Drawer>
  );
}
