import { useState, type ReactNode } from 'react';
import { client, type Outputs } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useLocal } from '@/app/model/local';
import { useThreads } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { CompareDialog } from '@/app/teamwork/history/compare-dialog';
import { TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { formatMoment } from '@/app/ui/format';
import { Avatar } from '@/app/ui/marks';
import { count } from '@/engine/words';

type Review = Outputs['reviews']['list'][number];

const STATES = {
  waiting: ['accent', 'Waiting'],
  approved: ['good', 'Approved'],
  changes: ['warn', 'Changes asked for'],
};

function Said({
  by,
  when,
  text,
  children,
}: {
  by: string;
  when: string;
  text: string;
  children: ReactNode;
}): ReactNode {
  const person = personOf(useStudy().study, by);
  return (
    <div className="note">
      <Avatar person={person} />
      <div className="row">
        <strong className="clip">{person.name}</strong>
        <time className="muted">{formatMoment(Date.parse(when))}</time>
      </div>
      <p className="prose">
        <span className="muted">{children}</span>
        {text && `\n${text}`}
      </p>
    </div>
  );
}

/** `earlier` is the same reviewer's last verdict before this request. */
export function ReviewCard({
  review,
  earlier,
  isLatest,
}: {
  review: Review;
  earlier: Review | undefined;
  isLatest: boolean;
}): ReactNode {
  const { study, me, version } = useStudy();
  const local = useLocal();
  const [doing, setDoing] = useState<'comparing' | 'approved' | 'changes'>();
  const { id, versionId, versionName, reviewerId, verdict, decidedAt } = review;
  const withdraw = useAction(() => client.reviews.withdraw.mutate({ studyId: study.id, id }));
  const mine = reviewerId === me.id;
  const isOpen = version?.id === versionId;
  const reviewer = study.people.find((person) => person.id === reviewerId);
  const [kind, state] = STATES[verdict ?? 'waiting'];
  const notes = useThreads().filter((thread) => thread.author.id === reviewerId && thread.version === versionId);
  const since = verdict ? isLatest && review : earlier;
  const changes = `What changed since ${mine ? 'my' : 'the'} review`;
  const close = (): void => setDoing(undefined);
  return (
    <li className="drawer-card" aria-label={`Review of ${versionName}`}>
      <div className="row">
        <h3 className="grow">{versionName}</h3>
        <span className={`badge ${kind}`}>{state}</span>
      </div>
      <Said by={review.requesterId} when={review.createdAt} text={review.message}>
        Asked {mine ? 'you' : (reviewer?.name ?? 'someone by link')} for review.
      </Said>
      {decidedAt && (
        <Said by={reviewerId} when={decidedAt} text={review.remark}>
          {verdict === 'approved' ? 'Approved it.' : 'Asked for changes.'}
        </Said>
      )}
      {notes.length > 0 && (
        <button
          className="link"
          onClick={() => local.showThread((notes.find(({ resolved }) => !resolved) ?? notes[0]).id)}
        >
          {count(notes.length, 'note')} on this version, {notes.filter(({ resolved }) => !resolved).length} open
        </button>
      )}
      <div className="row wrap">
        {!isOpen && (
          <a
            className={`button small ${mine && !verdict ? 'primary' : ''}`}
            href={`/studies/${study.id}/versions/${versionId}#review`}
          >
            Open this version
          </a>
        )}
        {since && (
          <button className="button small" onClick={() => setDoing('comparing')}>
            {changes}
          </button>
        )}
        {!verdict && review.requesterId === me.id && (
          <button className="button small" onClick={() => withdraw.mutate()}>
            Withdraw
          </button>
        )}
      </div>
      {mine && !verdict && isOpen && study.can.comment && (
        <>
          <p className="muted">Select anything and write a note on it under Notes. Then:</p>
          <div className="row">
            <button className="button primary grow" onClick={() => setDoing('approved')}>
              Approve
            </button>
            <button className="button" onClick={() => setDoing('changes')}>
              Ask for changes
            </button>
          </div>
        </>
      )}
      {doing === 'comparing' && since && (
        <CompareDialog
          title={changes}
          description={`From “${since.versionName}” to ${verdict ? 'the study as it is now' : `“${versionName}”`}.`}
          versionId={since.versionId}
          withId={verdict ? undefined : versionId}
          onClose={close}
        />
      )}
      {doing && doing !== 'comparing' && (
        <FormDialog
          title={`${doing === 'approved' ? 'Approve' : 'Ask for changes to'} “${versionName}”`}
          description="Your answer is recorded in the history, and cannot be taken back."
          action="Send answer"
          submit={(text) =>
            client.reviews.decide.mutate({ studyId: study.id, id, verdict: doing, remark: text('remark') })
          }
          onClose={close}
        >
          <TextField label="Remark (optional)" name="remark" autoFocus />
        </FormDialog>
      )}
    </li>
  );
}
