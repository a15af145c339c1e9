import type { ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { CompareDialog } from './compare-dialog';
import type { VersionHeading } from './entries';
import { titleOf } from './wording';

export type VersionAction = 'compare' | 'restore' | 'copy' | 'name';

export function VersionDialog({
  action,
  version,
  onClose,
}: {
  action: VersionAction;
  version: VersionHeading;
  onClose(): void;
}): ReactNode {
  const { study, session, version: open } = useStudy();
  const target = { studyId: study.id, versionId: version.id };
  const title = titleOf(version);
  switch (action) {
    case 'compare':
      return (
        <CompareDialog
          title={`Changes since “${title}”`}
          description="From that version to the study as it is now."
          versionId={version.id}
          onClose={onClose}
        />
      );
    case 'restore':
      return (
        <FormDialog
          title={`Restore “${title}”?`}
          description="Recordings, AOIs, groups, boards and settings return to that state, for everyone. The present state is kept as an automatic version, and notes and history stay."
          action="Restore"
          submit={async () => {
            await session.settled();
            await client.history.restore.mutate(target);
            if (open) location.assign(`/studies/${study.id}#history`);
          }}
          onClose={onClose}
        />
      );
    case 'copy':
      return (
        <FormDialog
          title="Copy into a new study"
          description="It gets this version’s recordings and decisions, but no notes, history or members."
          action="Make the copy"
          submit={async (text) =>
            location.assign(`/studies/${(await client.history.copy.mutate({ ...target, name: text('name') })).studyId}`)
          }
          onClose={onClose}
        >
          <Field
            label="Name of the new study"
            name="name"
            defaultValue={`${study.name} (copy)`.slice(0, 80)}
            maxLength={80}
            required
            autoFocus
          />
        </FormDialog>
      );
    case 'name':
      return (
        <FormDialog
          title="Name this version"
          description="A version with a name is kept for good."
          action="Save name"
          submit={(text) => client.history.name.mutate({ ...target, name: text('name') })}
          onClose={onClose}
        >
          <Field label="Version name" name="name" defaultValue={version.name ?? ''} maxLength={80} required autoFocus />
        </FormDialog>
      );
  }
}
