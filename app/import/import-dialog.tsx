import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Importer, type DraftPreview, type ImportProgress, type Layout } from '@/app/client/importer';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Progress } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { forPage } from '@/app/ui/wording';
import type { ReadOptions } from '@/engine/formats/options';
import { baseName, count, listSome, withoutExtension } from '@/engine/words';
import { DropZone } from './drop-zone';
import { FileList } from './file-list';
import { OptionsForm } from './options-form';
import { Counts, FirstRows } from './summary';
import { TracePlot } from './trace-plot';
import { toast } from 'sonner';
import { withRemedy } from '@/engine/formats/advice';
import { DOUBT } from '@/engine/formats/warnings';
import { GazePictures } from './gaze-pictures';
import { Warnings } from './warnings';

interface ImportDialogProps {
  /** Null for a new study. */
  studyId: string | null;
  files: File[];
  /** An import of the study whose stored files are read again, in place of new ones. */
  again?: { id: string; isRenamed: boolean; originals: { name: string }[] };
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

export function ImportDialog({ studyId, files: initialFiles, again, onDone, onClose }: ImportDialogProps): ReactNode {
  const [importer] = useState(() => new Importer(studyId));
  const [files, setFiles] = useState(initialFiles);
  const [options, setOptions] = useState<Record<string, ReadOptions>>({});
  const [chosenLayout, chooseLayout] = useState<string>();
  const [name, setName] = useState<string>();
  const [keepsNames, setKeepsNames] = useState(true);
  const hasFiles = files.length > 0 || !!again;
  const [progress, setProgress] = useState<ImportProgress>();
  useEffect(() => () => importer.discard(), [importer]);

  const reading = useQuery({
    queryKey: ['import', useId(), files.map((file) => [file.name, file.size, file.lastModified]), options, keepsNames],
    queryFn: ({ signal }) =>
      importer.read(files, { options, again: again && { id: again.id, keepsNames } }, signal, setProgress),
    enabled: hasFiles,
    placeholderData: keepPreviousData,
    gcTime: 0,
    refetchOnReconnect: false,
  });
  const { layouts = [], draft, fault } = reading.data ?? {};
  const layout =
    layouts.find((each) => each.layout === chosenLayout) ??
    layouts.find((each) => fault?.startsWith(each.name)) ??
    layouts.find((each) => each.remedies.length > 0) ??
    layouts.find((each) => each.firstFixations.length > 0) ??
    layouts.at(0);
  const studyName = name ?? suggestName(layouts.at(0));
  const commit = useMutation({
    mutationFn: (ready: DraftPreview) => importer.commit(ready, studyName.trim() || undefined),
    onSuccess({ studyId: id, changes = [] }) {
      for (const change of changes) toast.warning(change, { duration: 20_000 });
      onDone(id);
    },
  });
  const error = reading.error ?? commit.error;
  const retry = (): void => {
    commit.reset();
    importer.discard();
    void reading.refetch();
  };
  const own = layout && (options[layout.layout] ?? layout.options);
  const hasOptions = Object.values(own ?? {}).some((value) => value !== undefined);
  const remedies = layouts.flatMap((each) =>
    each.remedies.map((remedy) => (
      <button
        key={each.layout + remedy.label}
        className="button small"
        disabled={reading.isFetching}
        onClick={() =>
          setOptions({ ...options, [each.layout]: withRemedy(options[each.layout] ?? each.options, remedy) })
        }
      >
        {remedy.label}
      </button>
    )),
  );
  const buttons = remedies.length > 0 && <div className="import-remedies">{remedies}</div>;
  // A remedy's sentence would only repeat its button.
  const withoutRemedies = (text: string): string =>
    layouts
      .flatMap((each) => each.remedies)
      .reduce((rest, { label }) => rest.replace(` Or: ${label}.`, '').replace(` ${label}.`, ''), forPage(text));
  const isDoubtful = draft?.warnings.some((warning) => warning.includes(DOUBT));
  const action = again ? 'Replace import' : studyId ? 'Add to study' : 'Create study';

  return (
    <Dialog
      title={again ? 'Read again' : studyId ? 'Add files to the study' : 'New study'}
      description={
        again
          ? 'Change the settings, and check the result. AOIs, groups and notes stay, and History keeps the state before.'
          : 'Check what was understood, and correct it. Nothing is stored until you confirm.'
      }
      width={hasFiles ? 1080 : 560}
      holdsWork={hasFiles}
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
            className={isDoubtful ? 'button' : 'button primary'}
            disabled={!draft || !hasFiles || reading.isFetching || !commit.isIdle}
            onClick={() => draft && commit.mutate(draft)}
          >
            {isDoubtful ? `${action} anyway` : action}
          </button>
        </>
      }
    >
      {!hasFiles ? (
        <DropZone title="Add recordings, images, AOIs or a participant table" onFiles={setFiles} />
      ) : (
        <div className="import">
          <div className="import-side">
            {again ? (
              <p className="clip">
                {listSome(
                  again.originals.map((file) => baseName(file.name)),
                  2,
                )}
              </p>
            ) : (
              <FileList files={files} onChange={setFiles} />
            )}
            {again?.isRenamed && (
              <label className="row">
                <input type="checkbox" checked={keepsNames} onChange={({ target }) => setKeepsNames(target.checked)} />
                Keep the names that were given since
              </label>
            )}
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
            {fault && (
              <Notice kind="error">
                {withoutRemedies(fault)}
                {buttons}
              </Notice>
            )}
            {draft && (
              <Warnings warnings={draft.warnings.map(withoutRemedies)} kinds={['misread']}>
                {buttons}
              </Warnings>
            )}
            {layout && hasOptions && !again && !(layout.layout in options) && (
              <Notice kind="info">The settings on the left are as you chose for your last file of this kind.</Notice>
            )}
            {draft && <Counts draft={draft} />}
            {draft && <GazePictures pictures={draft.pictures} />}
            {draft && <Warnings warnings={draft.warnings} kinds={['left out', 'assumed', 'came along']} />}
            {layout?.trace && <TracePlot trace={layout.trace} />}
            {layout && <FirstRows layout={layout} />}
            {!reading.data && !error && <p className="muted">What the files hold will be shown here.</p>}
          </div>
        </div>
      )}
    </Dialog>
  );
}
