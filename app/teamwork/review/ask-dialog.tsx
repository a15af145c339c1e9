import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, client } from '@/app/client/api';
import { commentersOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { InvitationDialog } from '@/app/teamwork/invitation-dialog';
import { Notice } from '@/app/ui/feedback';
import { Field, Select, TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';

const NOW = '';
const BY_LINK = 'link';

export function AskDialog({ usual, onClose }: { usual: string | undefined; onClose(): void }): ReactNode {
  const { study, session, me, version } = useStudy();
  const studyId = study.id;
  const reviewers = [
    ...commentersOf(study, me.id).filter(({ id }) => id !== me.id),
    ...((version?.rights ?? study.can).manage ? [{ id: BY_LINK, name: 'Someone who has not joined yet' }] : []),
  ];
  const [link, setLink] = useState<{ url: string; days: number }>();
  const [wanted, setReviewer] = useState(usual);
  const reviewerId = (reviewers.find(({ id }) => id === wanted) ?? reviewers.at(0))?.id;
  const [chosen, choose] = useState(version?.name ? version.id : NOW);
  const named =
    useQuery(api.history.list.queryOptions({ studyId, limit: 1 })).data?.versions.filter(({ name }) => name !== null) ??
    [];
  const submit = async (text: (name: string) => string): Promise<void> => {
    session.view.markPlace();
    await session.settled();
    const versionId = chosen || (await client.history.save.mutate({ studyId, name: text('name') })).versionId;
    // If the request fails, a second try saves no second version.
    choose(versionId);
    const request = { studyId, versionId, message: text('message') };
    if (reviewerId === BY_LINK) setLink(await client.reviews.invite.mutate(request));
    else await client.reviews.ask.mutate({ ...request, reviewerId: reviewerId ?? '' });
  };
  if (link)
    return (
      <InvitationDialog
        title="Send this link to your reviewer"
        outcome="goes straight to your request, which only they can then answer"
        link={link}
        onClose={onClose}
      />
    );
  return (
    <FormDialog
      title="Ask for review"
      description={`${reviewerId === BY_LINK ? 'You get one link to send' : 'The request appears on the reviewer’s home page'}. You can go on working meanwhile.`}
      action={reviewerId === BY_LINK ? 'Create link' : 'Send request'}
      staysOpen={reviewerId === BY_LINK}
      disabled={!reviewerId}
      submit={submit}
      onClose={onClose}
    >
      {reviewerId ? (
        <Select
          label="Reviewer"
          value={reviewerId}
          options={reviewers.map(({ id, name }) => [id, name])}
          onChange={setReviewer}
        />
      ) : (
        <Notice kind="info">Nobody else here can comment yet, and only an owner can invite people.</Notice>
      )}
      <Select
        label="Version"
        value={chosen}
        options={[[NOW, 'The study as it is now'], ...named.map(({ id, name }): [string, string] => [id, name ?? ''])]}
        onChange={choose}
      />
      {chosen === NOW && <Field label="Version name" name="name" maxLength={80} required autoFocus />}
      <TextField label="Message (optional)" name="message" />
    </FormDialog>
  );
}
