import './history.css';
import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { formatMoment } from '@/app/ui/format';
import { VersionDialog, type VersionAction } from './version-dialogs';
import { titleOf } from './wording';

/** Says that a saved version is open, and not the study as it is now. */
export function VersionBar(): ReactNode {
  const { study, version, me } = useStudy();
  const [action, setAction] = useState<VersionAction>();
  if (!version) return null;
  const saved =
    version.name && `${personOf(study, version.authorId).name}, ${formatMoment(Date.parse(version.createdAt))} · `;
  return (
    <section className="version-bar row" aria-label="Saved version">
      <History />
      <span className="grow clip" title={titleOf(version)}>
        <strong>{titleOf(version)}</strong> {saved}Read-only
      </span>
      <button className="button small" onClick={() => setAction('compare')}>
        Compare with now
      </button>
      {version.rights.edit && (
        <button className="button small" onClick={() => setAction('restore')}>
          Restore
        </button>
      )}
      {version.rights.take && me.canCreateStudies && (
        <button className="button small" onClick={() => setAction('copy')}>
          Copy
        </button>
      )}
      <a className="button small" href={`/studies/${study.id}`}>
        Back to now
      </a>
      {action && <VersionDialog action={action} version={version} onClose={() => setAction(undefined)} />}
    </section>
  );
}
