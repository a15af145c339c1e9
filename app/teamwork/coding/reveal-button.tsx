import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, client } from '@/app/client/api';
import { useLocal } from '@/app/model/local';
import { personOf } from '@/app/model/people';
import { useStudy, type OpenedStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { FormDialog } from '@/app/ui/form-dialog';
import type { Round } from './outcome';

export const leads = ({ study, me }: OpenedStudy, round: Round): boolean =>
  study.can.edit && (round.leadId === me.id || study.can.manage);

export function RevealButton({ round }: { round: Round }): ReactNode {
  const opened = useStudy();
  const { study, session } = opened;
  const local = useLocal();
  const [asking, setAsking] = useState(false);
  const target = { studyId: study.id, roundId: round.id };
  const behind =
    useQuery(api.rounds.progress.queryOptions(target)).data?.filter(
      ({ labelled }) => labelled < round.participants.length,
    ) ?? [];
  if (!leads(opened, round)) return null;
  return (
    <>
      <button className="button small" onClick={() => setAsking(true)}>
        Reveal
      </button>
      {asking && (
        <FormDialog
          title={`Reveal “${round.name}”?`}
          description="Everyone in the study will see all labels, and no coder can change theirs afterwards."
          action="Reveal the labels"
          submit={async () => {
            await session.settled();
            await client.rounds.reveal.mutate(target);
            local.desk.set(round.id);
          }}
          onClose={() => setAsking(false)}
        >
          {behind.length > 0 && (
            <Notice kind="warning">
              Not finished:{' '}
              {behind
                .map(
                  ({ coder, labelled }) =>
                    `${personOf(study, coder).name} (${labelled} of ${round.participants.length})`,
                )
                .join(', ')}
              . The rest will count as missing.
            </Notice>
          )}
        </FormDialog>
      )}
    </>
  );
}
