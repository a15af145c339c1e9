import { useMutation, useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, messageOf, queryClient, type Outputs } from '@/app/client/api';
import { Warnings } from '@/app/import/summary';
import { useStudy } from '@/app/model/study';
import { useReadAgain } from '@/app/model/use-read-again';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { formatBytes, formatDate } from '@/app/ui/format';
import { baseName, count } from '@/engine/words';

function ImportCard({ entry }: { entry: Outputs['imports']['list'][number] }): ReactNode {
  const { study } = useStudy();
  const [confirming, setConfirming] = useState(false);
  const remove = useMutation(
    api.imports.remove.mutationOptions({
      onSuccess: () => queryClient.invalidateQueries(api.imports.list.queryFilter()),
    }),
  );
  const reading = useReadAgain();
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
          <button
            className="button small"
            title="It then gains its events, samples and the trials’ own AOIs"
            disabled={reading.isPending}
            onClick={() => reading.mutate([entry.id])}
          >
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
          <Warnings warnings={warnings} />
        </details>
      )}
    </li>
  );
}

export function ImportsDialog({ onClose }: { onClose(): void }): ReactNode {
  const { study } = useStudy();
  const imports = useQuery(api.imports.list.queryOptions({ studyId: study.id }));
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
          <ImportCard key={entry.id} entry={entry} />
        ))}
      </ul>
    </Dialog>
  );
}
