import { useState, type ReactNode } from 'react';
import { UNREACHABLE } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { fileName, saveFile } from '@/app/ui/files';
import { FormDialog } from '@/app/ui/form-dialog';
import { ARCHIVE_EXTENSION } from '@/engine/formats/file-names';

export function ArchiveDialog({ onClose }: { onClose(): void }): ReactNode {
  const { study, session } = useStudy();
  const [renamed, setRenamed] = useState(false);
  const alone = useStore(session.alone);
  const save = async (): Promise<void> => {
    session.view.markPlace();
    await session.settled();
    const fail = (): never => {
      throw new Error(UNREACHABLE);
    };
    const response = await fetch(`/api/studies/${study.id}/archive${renamed ? '?names=replaced' : ''}`).catch(fail);
    if (!response.ok) throw new Error(await response.text());
    saveFile(fileName(study.name) + ARCHIVE_EXTENSION, await response.blob().catch(fail));
  };
  return (
    <FormDialog
      title="Export the study as one file"
      description="With its recordings, stimuli, decisions, versions and notes. Drop it on the start page of any JointGaze, or give it to “jointgaze analyze”. Blind labels, unshared evaluations, private observations and walk-throughs stay behind."
      action="Save archive"
      submit={save}
      onClose={onClose}
    >
      <label className="row">
        <input type="checkbox" checked={renamed} onChange={({ target }) => setRenamed(target.checked)} />
        Replace the participants’ names with numbers
      </label>
      {alone && (
        <Notice kind="warning">
          You are exploring alone. The archive has the shared view, so your own time window and view settings are not in
          it.
        </Notice>
      )}
      {renamed && (
        <Notice kind="info">
          Original files and participants’ own videos are left out, and no key to the numbers is kept. Attributes such
          as age, the names of stimuli and the words of notes stay, so check that these identify nobody.
        </Notice>
      )}
    </FormDialog>
  );
}
