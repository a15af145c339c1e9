import { InputError } from '@/engine/input-error';
import { count, listSome } from '@/engine/words';
import type { Role } from './options';

const LINES_LISTED = 10;

/** What a reader understood of one file, and all that it assumed or left out. */
export interface FileReport {
  name: string;
  format: string;
  header: string[];
  columns: Partial<Record<Role, string>>;
  warnings: string[];
}

/** Collects the report while a file is read. */
export class FileLog {
  format = '';
  header: string[] = [];
  columns: FileReport['columns'] = {};
  private readonly warnings = new Set<string>();
  private readonly tallies = new Map<string, { total: number; lines: number[] }>();

  constructor(readonly name: string) {}

  warn(sentence: string): void {
    this.warnings.add(sentence);
  }

  /** Counts a row under a remark in which `{rows}` stands for their number. The first line numbers are kept. */
  tally(remark: string, line: number): void {
    let tally = this.tallies.get(remark);
    if (!tally) this.tallies.set(remark, (tally = { total: 0, lines: [] }));
    if (tally.total++ < LINES_LISTED) tally.lines.push(line);
  }

  /** `reason` continues "Skipped 3 rows …". */
  skip(reason: string, line: number): void {
    this.tally(`Skipped {rows} ${reason}`, line);
  }

  fault(what: string, line?: number): InputError {
    return new InputError(`${this.name}${line === undefined ? '' : `, line ${line}`}: ${what}`);
  }

  toReport(): FileReport {
    const tallies = [...this.tallies].map(
      ([remark, { total, lines }]) =>
        `${remark.replace('{rows}', count(total, 'row'))} (${total > 1 ? 'lines' : 'line'} ${listSome(lines, LINES_LISTED, total)}).`,
    );
    const { name, format, header, columns } = this;
    return { name, format, header, columns, warnings: [...this.warnings, ...tallies] };
  }
}
