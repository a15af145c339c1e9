// Samples that the tracker has marked as parts of its own fixations, saccades and blinks.
import type { Draft, Eye } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import type { RowFate } from '@/engine/formats/ledger';
import type { Header, HeaderColumn } from '@/engine/formats/table/header';
import type { Row } from '@/engine/formats/table/row';
import type { SampleSource } from './sample-sources';

interface Run {
  draft: Draft;
  kind: 'fixation' | 'saccade' | 'blink' | undefined;
  id: string;
  start: number;
  last: number;
  /** The time of the row after it. */
  next: number;
  sum: [x: number, y: number, samples: number];
  label: string;
  line: number;
}

const kindOf = (text: string): Run['kind'] =>
  /^(fixation|visual intake)$/i.test(text)
    ? 'fixation'
    : /^saccade$/i.test(text)
      ? 'saccade'
      : /^blink$/i.test(text)
        ? 'blink'
        : undefined;

export class MovementRuns {
  private readonly runs: Run[] = [];

  private constructor(private readonly columns: Record<'kind' | 'index' | 'aoi', HeaderColumn | undefined>[]) {}

  /** `eyes` are the chosen one and the one that can stand in for it. Undefined if the table has no such marks. */
  static of(header: Header, names: SampleSource['movement'], eyes: (Eye | 'binocular')[]): MovementRuns | undefined {
    const columns = eyes.map((eye) => {
      const find = (name = ''): HeaderColumn | undefined => header.find(name.replace('@', eye));
      return { kind: find(names?.kind), index: find(names?.index), aoi: find(names?.aoi) };
    });
    return columns[0].kind && new MovementRuns(columns);
  }

  add(draft: Draft, row: Row, time: number, { x, y, isOther }: { x: number; y: number; isOther: boolean }): RowFate {
    const columns = this.columns[Number(isOther)];
    const id = `${row.text(columns.kind)} ${columns.index ? row.cell(columns.index.index) : ''}`;
    let run = this.runs.at(-1);
    const isNew = run?.draft !== draft || run.id !== id;
    if (run?.draft === draft) run.next = time;
    if (!run || isNew) {
      const label = row.text(columns.aoi).replace(/^(-|white ?space)$/i, '');
      run = {
        draft,
        kind: kindOf(row.text(columns.kind)),
        id,
        start: time,
        last: time,
        next: time,
        sum: [0, 0, 0],
        label,
        line: row.line,
      };
      this.runs.push(run);
    }
    run.last = time;
    if (!Number.isNaN(x + y)) run.sum = [run.sum[0] + x, run.sum[1] + y, run.sum[2] + 1];
    return run.kind !== 'fixation' ? 'samples' : isNew ? 'pending' : 'merged';
  }

  /** A run lasts until the next row, or for one usual `step` if that comes late. Incidents keep the file's onsets. */
  finish(step: number, ms: number, { collector, log }: ReaderInput): void {
    for (const { draft, kind, id, start, last, next, sum, label, line } of this.runs) {
      const duration = ((next > last && next - last < 2 * step ? next : last + step) - start) * ms;
      if (kind === 'fixation')
        log.ledger.add(
          collector.fixation(draft, {
            start: start * ms,
            duration,
            x: sum[0] / sum[2],
            y: sum[1] / sum[2],
            label,
            line,
          }),
        );
      else if (kind) draft.incidents.push({ kind, start, duration, line });
      else if (!/^(-|undefined|separator)? /i.test(id))
        log.tally('Left out the category from {rows} on, since it is not known', line);
    }
  }
}
