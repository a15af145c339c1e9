import { useQuery } from '@tanstack/react-query';
import { BadgeCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty } from '@/app/ui/feedback';
import { AskDialog } from './ask-dialog';
import { ReviewCard } from './card';

export function ReviewDrawer(): ReactNode {
  const { study, version, me } = useStudy();
  const { data: reviews, error } = useQuery(api.reviews.list.queryOptions({ studyId: study.id }));
  const [asking, setAsking] = useState(false);
  const mayAsk = (version?.rights ?? study.can).edit;
  return (
    <Drawer
      title="Review"
      error={error}
      actions={
        mayAsk && (
          <button className="button small" onClick={() => setAsking(true)}>
            Ask for review
          </button>
        )
      }
    >
      {reviews?.length === 0 && (
        <Empty
          icon={BadgeCheck}
          title="No reviews yet"
          text="A reviewer sees a saved version exactly as it was, pins notes to it, and approves it or asks for changes."
        />
      )}
      <ul className="drawer-list">
        {reviews?.map((review, i) => (
          <ReviewCard
            key={review.id}
            review={review}
            earlier={reviews
              .slice(i + 1)
              .find(({ reviewerId, verdict }) => reviewerId === review.reviewerId && verdict)}
            isLatest={reviews.findIndex(({ reviewerId }) => reviewerId === review.reviewerId) === i}
          />
        ))}
      </ul>
      {asking && (
        <AskDialog
          usual={reviews?.find(({ requesterId }) => requesterId === me.id)?.reviewerId}
          onClose={() => setAsking(false)}
        />
      )}
    </Drawer>
  );
}
