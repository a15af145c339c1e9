import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Importer, type DraftPreview, type ImportProgress, type Layout } from '@/app/client/importer';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Progress } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { forPage } from '@/app/ui/wording';
import type { ReadOptions } from '@/engine/formats/options';
import { baseName, count, withoutExtension } from '@/engine/words';
import { DropZone } from './drop-zone';
import { FileList } from './file-list';
import { OptionsForm } from './options-form';
import { Counts, FirstRows, Warnings } from './summary';
import { TracePlot } from './trace-plot';

interface ImportDialogProps {
  /** Null for a new study. */
  studyId: string | null;
  files: File[];
  onDone(studyId: string): void;
  onClose(): void;
}

/** The folder or zip that everything came in, else the first recording. */
const suggestName = (layout: Layout | undefined): string =>
  withoutExtension(layout?.name.split('/')[0] ?? '')
    .replaceAll('_', ' ')
    .slice(0, 80);

const describeLayout = ({ format, files, name }: Layout): string =>
  `${format}: ${files > 1 ? count(files, 'file') : baseName(name)}`;

export function ImportDialog({ studyId, files: initialFiles, onDone, onClose }: ImportDialogProps): ReactNode {
  const [importer] = useState(() => new Importer(studyId));
  const [files, setFiles] = useState(initialFiles);
  const [options, setOptions] = useState<Record<string, ReadOptions>>({});
  const [chosenLayout, chooseLayout] = useState<string>();
  const [name, setName] = useState<string>();
  const [progress, setProgress] = useState<ImportProgress>();
  useEffect(() => () => importer.discard(), [importer]);

  const reading = useQuery({
    queryKey: ['import', useId(), files.map((file) => [file.name, file.size, file.lastModified]), options],
    queryFn: ({ signal }) => importer.read(files, { options }, signal, setProgress),
    enabled: files.length > 0,
    placeholderData: keepPreviousData,
    gcTime: 0,
    refetchOnReconnect: false,
  });
  const { layouts = [], draft, fault } = reading.data ?? {};
  const layout =
    layouts.find((each) => each.layout === chosenLayout) ??
    layouts.find((each) => fault?.startsWith(each.name)) ??
    layouts.find((each) => each.firstFixations.length > 0) ??
    layouts.at(0);
  const studyName = name ?? suggestName(layouts.at(0));
  const commit = useMutation({
    mutationFn: (ready: DraftPreview) => importer.commit(ready, studyName.trim() || undefined),
    onSuccess: onDone,
  });
  const error = reading.error ?? commit.error;
  const retry = (): void => {
    commit.reset();
    importer.discard();
    void reading.refetch();
  };
  const own = layout && (options[layout.layout] ?? layout.options);
  const hasOptions = Object.values(own ?? {}).some((value) => value !== undefined);

  return (
    <Dialog
      title={studyId ? 'Add files to the study' : 'New study'}
      description="Check what was understood, and correct it. Nothing is stored until you confirm."
      width={files.length > 0 ? 1080 : 560}
      holdsWork={files.length > 0}
      onClose={onClose}
      footer={
        <>
          {!studyId && (
            <label className="import-name row">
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
          <div className="import-progress grow">
            {reading.isFetching && (
              <>
                <span className="muted">{progress?.step ?? 'Uploading'}…</span>
                <Progress done={progress?.done ?? 0} label="Import" />
              </>
            )}
          </div>
          <button className="button" onClick={onClose}>
            Cancel
          </button>
          <button
            className="button primary"
            disabled={!draft || files.length === 0 || reading.isFetching || !commit.isIdle}
            onClick={() => draft && commit.mutate(draft)}
          >
            {studyId ? 'Add to study' : 'Create study'}
          </button>
        </>
      }
    >
      {files.length === 0 ? (
        <DropZone title="Add recordings, images, AOIs or a participant table" onFiles={setFiles} />
      ) : (
        <div className="import">
          <div className="import-side">
            <FileList files={files} onChange={setFiles} />
            {layout && own && (
              <>
                <h3 className="row">
                  <span className="grow">Format</span>
                  {hasOptions && (
                    <button className="link" onClick={() => setOptions({ ...options, [layout.layout]: {} })}>
                      Reset settings
                    </button>
                  )}
                </h3>
                {layouts.length > 1 ? (
                  <Select
                    bare
                    label="Format"
                    value={layout.layout}
                    options={layouts.map((each) => [each.layout, describeLayout(each)])}
                    onChange={chooseLayout}
                  />
                ) : (
                  <p aria-label="Format">{layout.format}</p>
                )}

                <OptionsForm
                  key={layout.layout}
                  layout={layout}
                  options={own}
                  failed={!!fault}
                  onChange={(next) => setOptions({ ...options, [layout.layout]: next })}
                />
              </>
            )}
          </div>
          <div className="import-main stack" aria-busy={reading.isFetching}>
            {error && !reading.isFetching && (
              <Notice kind="error">
                {messageOf(error)}{' '}
                <button className="link" onClick={retry}>
                  {commit.error ? 'Read again' : 'Try again'}
                </button>
              </Notice>
            )}
            {fault && <Notice kind="error">{forPage(fault)}</Notice>}
            {layout && hasOptions && !(layout.layout in options) && (
              <Notice kind="info">The settings on the left are as you chose for your last file of this kind.</Notice>
            )}
            {draft && <Counts draft={draft} />}
            {layout?.trace && <TracePlot trace={layout.trace} />}
            {draft && <Warnings warnings={draft.warnings} />}
            {layout && <FirstRows layout={layout} />}
            {!reading.data && !error && <p className="muted">What the files hold will be shown here.</p>}
          </div>
        </div>
      )}
    </Dialog>
  );
}
