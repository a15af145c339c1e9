import type { Cell } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { count, listSome } from '@/engine/words';
import { Ledger, type RowAccount } from './ledger';
import type { OptionName, ColumnRole, ReadOptions } from './options';

const LINES_LISTED = 10;

/** The start of a recording's samples, with the fixations that were detected in it. Lost samples are null. */
export interface TracePreview {
  timeMs: number[];
  x: (number | null)[];
  y: (number | null)[];
  fixations: [startMs: number, durationMs: number][];
}

/** Other options that may mend a reading. They are tried before they are advised. */
export interface Remedy {
  /** What to do, such as "Read the times as seconds". */
  label: string;
  options: ReadOptions;
  /** Another that fits the file just as well, so that only the user can choose. */
  twin?: Remedy;
}

export interface Advice {
  remedies: Remedy[];
  /** What to say if none of them works. */
  otherwise: string;
}

/** What a reader understood of one file, and all that it assumed or left out. */
export interface FileReport {
  name: string;
  format: string;
  /** The same for files that have the same header, which are read with the same options. */
  layout: string;
  /** The names that a column can be chosen from. */
  header: string[];
  /** The roles that this format takes from columns, and the column of each; empty where it has none. */
  columns: Partial<Record<ColumnRole, string>>;
  /** The options that bear on this file, and what was used for each, in words. */
  settled: Partial<Record<OptionName, string>>;
  /** The first rows as the file has them, under `header`. */
  firstRows: string[][];
  /** The first fixations as they were understood: participant, stimulus, trial, start, duration, x, y and AOI. */
  firstFixations: Cell[][];
  trace?: TracePreview;
  rows: RowAccount;
  /** What was tried, and found to mend a fault or a doubtful result. */
  remedies: Remedy[];
  warnings: string[];
}

/** Not a recording that can be used. In a folder or a zip, such a file is left out with a warning. */
export class UnusableFile extends InputError {
  constructor(
    message: string,
    /** Whether it seems to hold gaze all the same, so that someone would miss it. */
    readonly isMissed = false,
    readonly advice?: Advice,
  ) {
    super(message);
  }
}

/** Collects the report while a file is read. */
export class FileLog {
  readonly report: Omit<FileReport, 'warnings' | 'rows'>;
  ledger = new Ledger();
  /** Whether only its values suggest that the file holds gaze. A fault in it then does not keep a folder's other files out. */
  isGuess = false;
  private readonly warnings = new Set<string>();
  private readonly tallies = new Map<string, { total: number; lines: number[] }>();

  constructor(readonly name: string) {
    this.report = {
      name,
      format: '',
      layout: '',
      header: [],
      columns: {},
      settled: {},
      firstRows: [],
      firstFixations: [],
      remedies: [],
    };
  }

  /** Forgets what was logged, so that the file can be read again. */
  restart(): void {
    this.warnings.clear();
    this.tallies.clear();
    this.report.settled = {};
    this.report.remedies = [];
    this.ledger = new Ledger();
  }

  settle(option: OptionName, used: string): void {
    this.report.settled[option] = used;
  }

  /** A sentence may end with the command-line option in brackets; the page leaves that out. */
  warn(sentence: string): void {
    this.warnings.add(sentence);
  }

  withdraw(sentence: string): void {
    this.warnings.delete(sentence);
  }

  /** Counts a row under a remark in which `{rows}` stands for their number. The first line numbers are kept. */
  tally(remark: string, line: number): void {
    let tally = this.tallies.get(remark);
    if (!tally) this.tallies.set(remark, (tally = { total: 0, lines: [] }));
    if (tally.total++ < LINES_LISTED) tally.lines.push(line);
  }

  /** Skips a row with a warning. `reason` continues "Skipped 3 rows …". */
  skip(reason: string, line: number): 'skipped' {
    this.tally(`Skipped {rows} ${reason}`, line);
    return this.ledger.skip(reason);
  }

  /** Skips a row that nobody would miss. It shows only in the account of the rows. */
  pass(reason: string): 'skipped' {
    return this.ledger.skip(reason);
  }

  private locate(what: string, line: number | undefined): string {
    return `${this.name}${line === undefined ? '' : `, line ${line}`}: ${what}`;
  }

  fault(what: string, line?: number): InputError {
    return new InputError(this.locate(what, line));
  }

  unusable(why: string, line?: number, advice?: Advice): UnusableFile {
    return new UnusableFile(this.locate(why, line), false, advice);
  }

  /** For a file that seems to hold gaze. */
  missed(why: string, remedies: Remedy[] = [], otherwise = '', line?: number): UnusableFile {
    return new UnusableFile(this.locate(why, line), true, { remedies, otherwise });
  }

  toReport(): FileReport {
    const tallies = [...this.tallies].map(
      ([remark, { total, lines }]) =>
        `${remark.replace('{rows}', count(total, 'row'))} (${total > 1 ? 'lines' : 'line'} ${listSome(lines, LINES_LISTED, total)}).`,
    );
    return { ...this.report, rows: this.ledger.toAccount(), warnings: [...this.warnings, ...tallies] };
  }
}
