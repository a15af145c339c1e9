import { useState, type ReactNode } from 'react';
import type { DraftPreview, Layout } from '@/app/client/importer';
import type { Cell } from '@/engine/csv';
import { formatNumber } from '@/engine/number-format';
import { count, listSome } from '@/engine/words';
import { partsOfAccount } from '@/engine/formats/ledger';

export function Counts({
  draft: { counts, media, aois, attributes, described, trials, rows },
}: {
  draft: DraftPreview;
}): ReactNode {
  const figures = {
    [counts.participants === 1 ? 'Participant' : 'Participants']: counts.participants,
    [counts.stimuli === 1 ? 'Stimulus' : 'Stimuli']: counts.stimuli,
    [trials.read === 1 ? 'Trial' : 'Trials']: trials.read,
    [counts.fixations === 1 ? 'Fixation' : 'Fixations']: counts.fixations,
    Media: media,
    [aois === 1 ? 'AOI' : 'AOIs']: aois,
  };
  return (
    <div className="field">
      <dl className="import-counts" aria-label="What was read">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatNumber(value)}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">
        Fixation time: {formatNumber(counts.totalFixationMs)} ms.
        {described > 0 && ` The table describes ${count(described, 'participant')}.`}
        {trials.described > 0 && ` The table describes ${count(trials.described, 'trial')}.`}
        {attributes.length > 0 && ` Variables: ${listSome(attributes, 8)}.`}
        {trials.events.length > 0 &&
          ` Events: ${trials.events.slice(0, 6).join(', ')}${trials.events.length > 6 ? ' and more' : ''}.`}
      </p>
      {rows.total > 0 && (
        <p className="muted" aria-label="Rows">
          Of {count(rows.total, 'row')}:{' '}
          {partsOfAccount(rows)
            .map(([n, words]) => `${formatNumber(n)} ${words}`)
            .join('; ')}
          .
        </p>
      )}
    </div>
  );
}

const UNDERSTOOD = ['Participant', 'Stimulus', 'Trial', 'Start (ms)', 'Duration (ms)', 'x', 'y', 'AOI'];

const show = (cell: Cell | undefined): string =>
  typeof cell === 'number'
    ? cell.toLocaleString('en', { maximumFractionDigits: Math.abs(cell) < 100 ? 3 : 1 })
    : (cell ?? '');

/** The first rows, as they were understood or as the file has them. */
export function FirstRows({ layout }: { layout: Layout }): ReactNode {
  const [wantsRaw, setWantsRaw] = useState(false);
  const raw = layout.firstFixations.length === 0 || (wantsRaw && layout.firstRows.length > 0);
  const [header, rows] = raw ? [layout.header, layout.firstRows] : [UNDERSTOOD, layout.firstFixations];
  if (rows.length === 0) return null;
  return (
    <section className="field">
      <div className="row">
        <h3 className="grow">{raw ? 'First rows of the file' : 'First fixations'}</h3>
        {layout.firstFixations.length > 0 && layout.firstRows.length > 0 && (
          <button className="link" onClick={() => setWantsRaw(!raw)}>
            {raw ? 'Show them as understood' : "Show the file's own rows"}
          </button>
        )}
      </div>
      <div className="first-rows" tabIndex={0}>
        <table aria-label="First rows">
          <thead>
            <tr>
              {header.map((name, c) => (
                <th key={c}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row: Cell[], r) => (
              <tr key={r}>
                {header.map((_, c) => (
                  <td key={c} className="clip">
                    {show(row.at(c))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
