import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { client, messageOf } from '@/app/client/api';
import { upload } from '@/app/client/importer';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Progress } from '@/app/ui/feedback';

export function OpenArchive({
  file,
  onDone,
  onClose,
}: {
  file: File;
  onDone(studyId: string): void;
  onClose(): void;
}): ReactNode {
  const [done, setDone] = useState<number | null>(0);
  const { data, error } = useQuery({
    queryKey: ['archive', file.name, file.lastModified],
    async queryFn({ signal }) {
      const uploadId = await upload(file, null, signal, (bytes) => setDone(bytes / file.size));
      setDone(null);
      return client.studies.openArchive.mutate({ uploadId });
    },
    staleTime: Infinity,
    gcTime: 0,
  });
  useEffect(() => void (data && onDone(data.studyId)), [data, onDone]);
  return (
    <Dialog
      title="Open a study archive"
      description={`${file.name} becomes a new study of yours.`}
      holdsWork
      onClose={onClose}
    >
      {error ? <Notice kind="error">{messageOf(error)}</Notice> : <Progress done={done} label="Opening the archive" />}
    </Dialog>
  );
}
