import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { DeadEnd, Gate } from '@/app/account/gate';
import { api } from '@/app/client/api';
import { DropZone } from '@/app/import/drop-zone';
import { ImportDialog } from '@/app/import/import-dialog';
import { useStudy } from '@/app/model/study';

/** The page of a study whose last recordings were removed. */
export function EmptyStudy(): ReactNode {
  const { study } = useStudy();
  const [files, setFiles] = useState<File[]>();
  const newest = useQuery(api.history.list.queryOptions({ studyId: study.id, limit: 1 })).data?.versions.at(0);
  const title = `${study.name} has no recordings`;
  if (!study.can.edit) return <DeadEnd title={title} message="An editor can add some." />;
  const close = (): void => setFiles(undefined);
  return (
    <Gate
      title={title}
      message="Its AOIs, groups, notes and images are kept, and come back with recordings of the same names."
    >
      <DropZone title="Add recordings" onFiles={setFiles} />
      {newest && (
        <a className="button" href={`/studies/${study.id}/versions/${newest.id}#history`}>
          Open the last saved version
        </a>
      )}
      <a className="button" href="/">
        Go to the start page
      </a>
      {files && <ImportDialog studyId={study.id} files={files} onClose={close} onDone={close} />}
    </Gate>
  );
}
