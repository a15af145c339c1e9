import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';

export function EraseDialog({ participant, onClose }: { participant: string; onClose(): void }): ReactNode {
  const { study, session } = useStudy();
  const [typed, setTyped] = useState('');
  return (
    <FormDialog
      danger
      title={`Erase ${participant} for good?`}
      description="This is for a participant who withdraws consent. To leave someone out of the analysis, exclude them instead."
      action="Erase for good"
      disabled={typed.trim() !== participant}
      submit={async (text) => {
        await session.settled();
        await client.studies.eraseParticipant.mutate({ studyId: study.id, participant, keepVoices: !!text('keep') });
      }}
      onClose={onClose}
    >
      <ul className="bullets">
        <li>Their recordings, videos, attributes and labels go, from every version too.</li>
        <li>Original files that hold them are deleted. The other participants’ recordings stay.</li>
        <li>Notes and the history keep their words, without this name. Names of stimuli stay as they are.</li>
        <li>Everyone’s page reloads, and edits that someone has made offline can no longer be saved.</li>
        <li>Earlier backups, archives and copies of the study still hold them.</li>
        <li>Walk-throughs lose this name, and their voices, which may say it.</li>
      </ul>
      <label className="row">
        <input type="checkbox" name="keep" />
        Keep the voices: nobody says anything that identifies {participant}
      </label>
      <Field
        label={`Type “${participant}” to confirm`}
        value={typed}
        autoComplete="off"
        autoFocus
        onChange={({ target }) => setTyped(target.value)}
      />
    </FormDialog>
  );
}
