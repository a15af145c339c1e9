import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, client } from '@/app/client/api';
import { commentersOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { Field, Select, TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';

const NOW = '';

export function AskDialog({ usual, onClose }: { usual: string | undefined; onClose(): void }): ReactNode {
  const { study, session, me, version } = useStudy();
  const studyId = study.id;
  const reviewers = commentersOf(study, me.id).filter(({ id }) => id !== me.id);
  const [wanted, setReviewer] = useState(usual);
  const reviewerId = (reviewers.find(({ id }) => id === wanted) ?? reviewers.at(0))?.id;
  const [chosen, choose] = useState(version?.name ? version.id : NOW);
  const named =
    useQuery(api.history.list.queryOptions({ studyId, limit: 1 })).data?.versions.filter(({ name }) => name !== null) ??
    [];
  const submit = async (text: (name: string) => string): Promise<void> => {
    await session.settled();
    const versionId = chosen || (await client.history.save.mutate({ studyId, name: text('name') })).versionId;
    // If the request fails, a second try saves no second version.
    choose(versionId);
    await client.reviews.ask.mutate({ studyId, versionId, reviewerId: reviewerId ?? '', message: text('message') });
  };
  return (
    <FormDialog
      title="Ask for review"
      description="The request appears on the reviewer’s home page. You can go on working meanwhile."
      action="Send request"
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
        <Notice kind="info">
          Nobody else here can comment yet. Use Share to invite your reviewer as a commenter, then ask once they have
          joined.
        </Notice>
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
