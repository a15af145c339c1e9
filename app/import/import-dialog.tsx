import { useMutation, useQuery } from '@tanstack/react-query';
import { File as FileIcon, X } from 'lucide-react';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Progress } from '@/app/ui/feedback';
import { formatBytes } from '@/app/ui/format';
import { baseName, withoutExtension } from '@/engine/words';
import { DropZone } from './drop-zone';
import { Importer, type ImportProgress, type Preview } from './importer';
import { Summary } from './summary';

interface ImportDialogProps {
  /** Null for a new study. */
  studyId: string | null;
  files: File[];
  onDone(studyId: string): void;
  onClose(): void;
}

const suggestName = (preview: Preview | undefined): string =>
  withoutExtension(baseName(preview?.files.at(0)?.name ?? ''))
    .replaceAll('_', ' ')
    .slice(0, 80);

export function ImportDialog({ studyId, files: initialFiles, onDone, onClose }: ImportDialogProps): ReactNode {
  const [importer] = useState(() => new Importer(studyId));
  const [files, setFiles] = useState(initialFiles);
  const [name, setName] = useState<string>();
  const [progress, setProgress] = useState<ImportProgress>();
  useEffect(() => () => importer.discard(), [importer]);

  const reading = useQuery({
    queryKey: ['import', useId(), files.map((file) => [file.name, file.size, file.lastModified])],
    queryFn: ({ signal }) => importer.read(files, { options: {} }, signal, setProgress),
    enabled: files.length > 0,
    gcTime: 0,
    refetchOnReconnect: false,
  });
  const preview = reading.data;
  const studyName = name ?? suggestName(preview);
  const commit = useMutation({
    mutationFn: (ready: Preview) => importer.commit(ready, studyName.trim() || undefined),
    onSuccess: onDone,
    onError: () => importer.discard(),
  });
  const error = reading.error ?? commit.error;
  const retry = (): void => {
    commit.reset();
    importer.discard();
    void reading.refetch();
  };

  return (
    <Dialog
      title={studyId ? 'Add files to the study' : 'New study'}
      description="Nothing is stored until you confirm."
      width={720}
      holdsWork={files.length > 0}
      onClose={onClose}
      footer={
        <>
          {!studyId && (
            <label className="row grow">
              Name
              <input
                className="input"
                aria-label="Study name"
                value={studyName}
                maxLength={80}
                onChange={(event) => setName(event.target.value)}
              />
            </label>
          )}
          <button className="button" onClick={onClose}>
            Cancel
          </button>
          <button
            className="button primary"
            disabled={!preview || reading.isFetching || !commit.isIdle}
            onClick={() => preview && commit.mutate(preview)}
          >
            {studyId ? 'Add to study' : 'Create study'}
          </button>
        </>
      }
    >
      {files.length > 0 && (
        <ul className="import-files" aria-label="Files">
          {files.map((file, i) => (
            <li key={i} className="row">
              <FileIcon />
              <span className="grow clip">{file.name}</span>
              <span className="muted numeric">{formatBytes(file.size)}</span>
              <button
                className="icon-button"
                aria-label={`Remove ${file.name}`}
                onClick={() => setFiles(files.filter((other) => other !== file))}
              >
                <X />
              </button>
            </li>
          ))}
        </ul>
      )}
      <DropZone
        title={files.length > 0 ? undefined : 'Add recordings, images or AOIs'}
        onFiles={(added) =>
          setFiles([...files.filter((file) => !added.some((other) => other.name === file.name)), ...added])
        }
      />
      {reading.isFetching && (
        <div className="field">
          <span>{progress?.step ?? 'Uploading'}…</span>
          <Progress done={progress?.done ?? 0} label="Import" />
        </div>
      )}
      {error && !reading.isFetching && (
        <Notice kind="error">
          {messageOf(error)}{' '}
          <button className="link" onClick={retry}>
            Try again
          </button>
        </Notice>
      )}
      {preview && !reading.isFetching && <Summary preview={preview} />}
    </Dialog>
  );
}
