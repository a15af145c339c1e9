import type { Draft } from '@/engine/formats/draft';
import { cleanName } from '@/engine/words';
import type { HeaderColumn, Header } from './header';
import type { RoleColumns } from './roles';
import { detached, MAX_NAME_CHARACTERS, type Row } from './row';

const MAX_ATTRIBUTES = 100;

/** Finds the columns without a role that keep one value throughout each scanpath, and so describe it. */
export class Extras {
  private constant: HeaderColumn[];
  private readonly firstValues = new Map<Draft, Map<HeaderColumn, string>>();
  private readonly standIns = new Map<Draft, Map<HeaderColumn, string>>();
  private compared = false;

  /** `ignored` matches the names of columns that are the tracker's own business. */
  constructor(header: Header, roles: RoleColumns, ignored?: RegExp) {
    const used = Object.values(roles);
    const isFirstOfName = (column: HeaderColumn): boolean =>
      header.columns.find(({ name }) => name === column.name) === column;
    this.constant = header.columns.filter(
      (column) => column.key && !used.includes(column) && !ignored?.test(column.name) && isFirstOfName(column),
    );
  }

  private valuesIn(row: Row): Map<HeaderColumn, string> {
    return new Map(this.constant.map((column) => [column, detached(row.cell(column.index))]));
  }

  /** Gives a trial this row's values, unless another of its rows is noted. */
  noteStandIn(draft: Draft, row: Row): void {
    this.standIns.set(draft, this.valuesIn(row));
  }

  note(draft: Draft, row: Row): void {
    if (this.constant.length === 0) return;
    const first = this.firstValues.get(draft);
    if (!first) {
      this.firstValues.set(draft, this.valuesIn(row));
      this.standIns.delete(draft);
      return;
    }
    this.compared = true;
    const holds = (column: HeaderColumn): boolean => first.get(column) === row.cell(column.index);
    if (!this.constant.every(holds)) this.constant = this.constant.filter(holds);
  }

  /** Gives each draft its attributes. */
  finish(): void {
    // Where every scanpath is one row, every column is constant, and that says nothing.
    if (!this.compared) return;
    for (const [draft, values] of [...this.firstValues, ...this.standIns]) {
      for (const column of this.constant.slice(0, MAX_ATTRIBUTES)) {
        const value = cleanName(values.get(column) ?? '');
        if (!/^[.-]?$/.test(value) && value.length <= MAX_NAME_CHARACTERS) draft.attributes.push([column.name, value]);
      }
    }
  }
}
