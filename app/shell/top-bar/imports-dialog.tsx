import { useMutation, useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, messageOf, queryClient, type Outputs } from '@/app/client/api';
import { Warnings } from '@/app/import/warnings';
import { ImportDialog } from '@/app/import/import-dialog';
import { WARNING_KINDS } from '@/engine/formats/warnings';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { formatBytes, formatDate } from '@/app/ui/format';
import { baseName, count } from '@/engine/words';

type Entry = Outputs['imports']['list'][number];

function ImportCard({ entry, onReadAgain }: { entry: Entry; onReadAgain(): void }): ReactNode {
  const { study } = useStudy();
  const [confirming, setConfirming] = useState(false);
  const remove = useMutation(
    api.imports.remove.mutationOptions({
      onSuccess: () => queryClient.invalidateQueries(api.imports.list.queryFilter()),
    }),
  );
  const { counts, participantRows, originals, warnings } = entry;
  const contents = [
    ...(counts.fixations > 0
      ? [
          count(counts.participants, 'participant'),
          count(counts.stimuli, 'stimulus', 'stimuli'),
          count(counts.fixations, 'fixation'),
        ]
      : []),
    ...(participantRows > 0 ? [`attributes of ${count(participantRows, 'participant')}`] : []),
  ];
  return (
    <li className="import-card field">
      <div className="row">
        <div className="grow">
          <h3>{entry.formats.join(', ') || 'AOIs and images'}</h3>
          <p className="muted">{[formatDate(entry.createdAt), ...contents].join(' · ')}</p>
        </div>
        {study.can.edit && entry.canReadAgain && (
          <button className="button small" title="Read its files with other settings" onClick={onReadAgain}>
            Read again
          </button>
        )}
        {study.can.edit && !confirming && (
          <button className="button small" onClick={() => setConfirming(true)}>
            Remove
          </button>
        )}
      </div>
      {confirming && (
        <Notice kind="warning">
          <div className="row">
            <span className="grow">
              Its data leaves the study for everyone, and undo will not bring it back. AOIs, groups and notes stay.
            </span>
            <button className="button small" onClick={() => setConfirming(false)}>
              Keep
            </button>
            <button
              className="button small primary"
              disabled={remove.isPending}
              onClick={() => remove.mutate({ studyId: study.id, id: entry.id })}
            >
              Remove import
            </button>
          </div>
        </Notice>
      )}
      {remove.error && <Notice kind="error">{messageOf(remove.error)}</Notice>}
      <ul className="import-files" aria-label="Original files">
        {originals.map(({ name, size, url }, i) => (
          <li key={i} className="row">
            <span className="grow clip">{name}</span>
            <span className="muted numeric">{formatBytes(size)}</span>
            {study.can.take && (
              <a className="icon-button" href={url} download={baseName(name)} aria-label={`Download ${name}`}>
                <Download />
              </a>
            )}
          </li>
        ))}
      </ul>
      {warnings.length > 0 && (
        <details>
          <summary className="muted">What was assumed or left out ({warnings.length})</summary>
          <div className="stack">
            <Warnings warnings={warnings} kinds={WARNING_KINDS} />
          </div>
        </details>
      )}
    </li>
  );
}

export function ImportsDialog({ onClose }: { onClose(): void }): ReactNode {
  const { study } = useStudy();
  const imports = useQuery(api.imports.list.queryOptions({ studyId: study.id }));
  const [again, setAgain] = useState<Entry>();
  const done = (): void => {
    void queryClient.invalidateQueries(api.imports.list.queryFilter());
    onClose();
  };
  if (again)
    return (
      <ImportDialog studyId={study.id} files={[]} again={again} onDone={done} onClose={() => setAgain(undefined)} />
    );
  return (
    <Dialog
      title="Imports"
      description="Each keeps its original files, exactly as they came."
      width={680}
      onClose={onClose}
    >
      {imports.error && <Notice kind="error">{messageOf(imports.error)}</Notice>}
      <ul className="stack">
        {imports.data?.map((entry) => (
          <ImportCard key={entry.id} entry={entry} onReadAgain={() => setAgain(entry)} />
        ))}
      </ul>
    </Dialog>
  );
}
