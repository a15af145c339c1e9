import type { ReactNode } from 'react';
import { Notice } from '@/app/ui/feedback';
import { formatNumber } from '@/app/ui/format';
import type { Preview } from './importer';

export function Summary({ preview: { counts, images, aois, files, warnings } }: { preview: Preview }): ReactNode {
  const figures: [string, number][] = [
    ['Participants', counts.participants],
    ['Stimuli', counts.stimuli],
    ['Scanpaths', counts.scanpaths],
    ['Fixations', counts.fixations],
    ['Images', images],
    ['AOIs', aois],
  ];
  const columns = new Set(
    files.flatMap((file) => Object.entries(file.columns).map(([role, name]) => `${role}: ${name}`)),
  );
  return (
    <>
      <dl className="import-counts" aria-label="What was read">
        {figures.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatNumber(value)}</dd>
          </div>
        ))}
      </dl>
      <p className="import-columns">
        {[...columns].map((text) => (
          <span key={text} className="badge">
            {text}
          </span>
        ))}
      </p>
      {warnings.length > 0 && (
        <Notice kind="warning">
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
