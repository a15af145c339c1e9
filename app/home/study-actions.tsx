import { Archive, ArchiveRestore, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { api, client, messageOf, queryClient } from '@/app/client/api';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { MenuItem, MenuSeparator } from '@/app/ui/menu';

interface Owned {
  id: string;
  name: string;
  archived: boolean;
}

/** The items of an owner's menu that archive or delete a study. */
export function EndOfLifeItems({ study: { id, archived }, onDelete }: { study: Owned; onDelete(): void }): ReactNode {
  const toggle = (): void =>
    void client.studies.archive.mutate({ studyId: id, archived: !archived }).then(
      () => queryClient.invalidateQueries(api.studies.pathFilter()),
      (error: unknown) => toast.error(messageOf(error)),
    );
  return (
    <>
      <MenuSeparator />
      <MenuItem icon={archived ? ArchiveRestore : Archive} onSelect={toggle}>
        {archived ? 'Bring back from the archive' : 'Archive (read-only for all)'}
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={onDelete}>
        Delete study
      </MenuItem>
    </>
  );
}

export function DeleteStudyDialog({ study, onClose }: { study: Owned; onClose(): void }): ReactNode {
  const [typed, setTyped] = useState('');
  return (
    <FormDialog
      danger
      title={`Delete “${study.name}”?`}
      description="Its recordings, original files, versions, notes, labels and answers are deleted for everyone, for good. Backups that were made earlier still hold them."
      action="Delete for good"
      disabled={typed.trim().toLowerCase() !== 'delete'}
      submit={() => client.studies.delete.mutate({ studyId: study.id }).then(() => location.assign('/'))}
      onClose={onClose}
    >
      <Field
        label="Type “delete” to confirm"
        value={typed}
        autoComplete="off"
        autoFocus
        onChange={({ target }) => setTyped(target.value)}
      />
    </FormDialog>
  );
}
