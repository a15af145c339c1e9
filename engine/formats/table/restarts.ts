import type { Header, HeaderColumn } from './header';
import type { RoleColumns } from './roles';
import { detached, type Row } from './row';

/** Finds the columns that change where a clock starts again and at no other row, and so say whose or which it is. */
export class RestartColumns {
  private candidates: { column: HeaderColumn; value: string; changes: number }[];
  private owner = '';
  private time = NaN;

  constructor(
    header: Header,
    private readonly roles: RoleColumns,
    ignored?: RegExp,
  ) {
    const used = Object.values(roles);
    this.candidates = header.columns
      .filter((column) => column.key && !used.includes(column) && !ignored?.test(column.name))
      .map((column) => ({ column, value: '', changes: 0 }));
  }

  note(row: Row, time: number): void {
    if (this.candidates.length === 0) return;
    const { participant, stimulus, trial } = this.roles;
    const owner = row.text(participant) + row.text(stimulus) + row.text(trial);
    const goesOn = owner === this.owner && time >= this.time;
    const startsAgain = owner === this.owner && time < this.time;
    for (const each of this.candidates) {
      const cell = row.cell(each.column.index);
      if (cell === each.value) continue;
      each.value = detached(cell);
      // A recording whose clock happens to be later than the one before changes the column without a restart.
      each.changes += startsAgain ? 2 : goesOn ? -1 : 0;
    }
    if (this.candidates.some(({ changes }) => changes < -10))
      this.candidates = this.candidates.filter(({ changes }) => changes >= -10);
    this.owner = owner;
    this.time = time;
  }

  /** The likeliest first. */
  get names(): string[] {
    return this.candidates
      .filter(({ changes }) => changes > 0)
      .sort((a, b) => b.changes - a.changes)
      .map(({ column }) => column.name);
  }
}
