// The page of a report. It has no script, and loads nothing.
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { escape } from '@/app/charts/svg-markup';
import { personOf } from '@/app/model/people';
import type { OpenedStudy } from '@/app/model/study';
import { agreementTable, formatCoefficient, formatInterval, type Revealed } from '@/app/teamwork/coding/outcome';
import { stimulusOf } from '@/app/teamwork/notes/anchors';
import { formatDate } from '@/app/ui/format';
import type { Thread } from '@/collab/notes/notes';
import { movedByHand } from '@/collab/study/groupings';
import type { Grouping } from '@/engine/study/decisions';
import { compareNames, count, listSome } from '@/engine/words';
import { asDataUrl, fontRules, svgBlob } from './figure-file';
import type { Figure } from './figure-renderer';
import { Methods, type Material } from './report-methods';
import { countUnits } from '@/engine/agreement/units';

export interface ReportContents extends Material, Pick<OpenedStudy, 'version'> {
  groupings: Grouping[];
  threads: Thread[];
  rounds: Revealed[];
}

const STYLE = `
@page{margin:18mm 15mm}
body{max-width:180mm;margin:2em auto;font:10.5pt/1.5 Inter,Helvetica,Arial,sans-serif;color:#1a1d29;background:#fff;overflow-wrap:anywhere}
h1{margin-bottom:0;font-size:20pt}h2{margin-top:2em;border-bottom:1px solid #c9cdd8;font-size:13pt}h3{margin-bottom:.2em;font-size:11pt}
h2,h3{break-after:avoid}figure,tr,li{break-inside:avoid}figure{margin:1.5em 0}img{display:block;max-width:100%;max-height:235mm;height:auto}
figcaption,small,.muted{color:#4f5569}figcaption{margin-top:.4em;font-size:9.5pt}p{margin:.4em 0}li p{white-space:pre-wrap}
table{width:100%;border-collapse:collapse;font-size:9.5pt}th,td{padding:3px 12px 3px 0;border-bottom:1px solid #e2e4ea;text-align:left;vertical-align:top;overflow-wrap:normal}td:first-child{white-space:nowrap}
@media print{body{margin:0}}`;

const COEFFICIENTS: Record<string, string> = {
  krippendorff_alpha: 'Krippendorff’s alpha',
  fleiss_kappa: 'Fleiss’ kappa',
  cohen_kappa: 'Cohen’s kappa',
};

const Rows = ({ columns, rows }: { columns: string[]; rows: ReactNode[][] }): ReactNode => (
  <table>
    <thead>
      <tr>
        {columns.map((column) => (
          <th key={column}>{column}</th>
        ))}
      </tr>
    </thead>
    <tbody>
      {rows.map((row, r) => (
        <tr key={r}>
          {row.map((cell, c) => (
            <td key={c}>{cell}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

function Groups({ grouping }: { grouping: Grouping }): ReactNode {
  const moved = movedByHand(grouping).map(({ participant }) => participant);
  return (
    <>
      <h3>{grouping.name}</h3>
      <p className="muted">
        {grouping.origin?.method ?? 'Made by hand.'}{' '}
        {moved.length > 0 && `Moved by hand afterwards: ${listSome(moved, Infinity)}.`}
      </p>
      <Rows
        columns={['Group', 'n', 'Participants']}
        rows={grouping.groups.map(({ name, members }) => [
          name,
          members.length,
          members.toSorted(compareNames).join(', '),
        ])}
      />
    </>
  );
}

function Report({ addresses, ...contents }: ReportContents & { addresses: Map<Figure, string> }): ReactNode {
  const { study, version, figures, threads, rounds } = contents;
  const nameOf = (id: string): string => personOf(study, id).name;
  const groupings = contents.groupings.filter(({ groups }) => groups.length > 0);
  return (
    <main>
      <h1>{study.name}</h1>
      <p className="muted">
        {version
          ? `${version.name ? `The version “${version.name}”` : 'An automatic version'}, of ${formatDate(version.createdAt)}`
          : `As of ${formatDate(new Date().toISOString())}`}
        {study.simulated && ' · Simulated data'}
      </p>
      {figures.map((figure, i) => (
        <section key={i}>
          {figure.board !== figures[i - 1]?.board && <h2>{figure.board}</h2>}
          {'fault' in figure ? (
            <p className="muted">
              {figure.title} is left out: {figure.fault}
            </p>
          ) : (
            <figure>
              <img src={addresses.get(figure)} alt={figure.title} />
              <figcaption>
                <strong>
                  Figure {[...addresses.keys()].indexOf(figure) + 1}. {figure.title}.
                </strong>{' '}
                {figure.subject}.
              </figcaption>
            </figure>
          )}
        </section>
      ))}
      {groupings.length > 0 && <h2>Groupings</h2>}
      {groupings.map((grouping) => (
        <Groups key={grouping.id} grouping={grouping} />
      ))}
      {rounds.length > 0 && <h2>Agreement</h2>}
      {rounds.map((round) => (
        <section key={round.id}>
          <h3>{round.name}</h3>
          <p className="muted">
            {count(round.coders.length, 'coder')} sorted {countUnits(round)} into{' '}
            {listSome(
              round.categories.map(({ name }) => name),
              Infinity,
            )}
            , without seeing one another’s labels.
          </p>
          <Rows
            columns={['Coefficient', 'Coders', 'Value', '95% interval', round.trials ? 'Trials' : 'Participants']}
            rows={[...agreementTable(round, round.coders.map(nameOf)).rows].map(
              ([name, a, b, value, units, low, high]) => [
                COEFFICIENTS[String(name)],
                a ? `${a} and ${b}` : 'All',
                formatCoefficient(Number(value)),
                formatInterval({ interval: low === null ? null : [Number(low), Number(high)] }),
                units,
              ],
            )}
          />
        </section>
      ))}
      {threads.length > 0 && <h2>Notes</h2>}
      <ol>
        {threads.map((thread) => (
          <li key={thread.id} value={thread.number}>
            <strong>{thread.anchor?.label}</strong>{' '}
            <small>{[stimulusOf(thread), thread.resolved && 'resolved'].filter(Boolean).join(' · ')}</small>
            {[thread, ...thread.replies].map(({ id, author, createdAt, text }) => (
              <p key={id}>
                <small>
                  {nameOf(author.id)}, {formatDate(createdAt)}:
                </small>{' '}
                {text}
              </p>
            ))}
          </li>
        ))}
      </ol>
      <Methods {...contents} />
    </main>
  );
}

export async function writeReport(contents: ReportContents): Promise<Blob> {
  const addresses = new Map<Figure, string>();
  for (const figure of contents.figures)
    if ('picture' in figure) addresses.set(figure, await asDataUrl(svgBlob(figure.picture)));
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<Report {...contents} addresses={addresses} />));
  const body = holder.innerHTML;
  const text = holder.textContent;
  root.unmount();
  const policy = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta http-equiv="content-security-policy" content="${policy}"><title>${escape(contents.study.name)}</title><style>${await fontRules(text)}${STYLE}</style>`;
  return new Blob([`<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`], {
    type: 'text/html',
  });
}
