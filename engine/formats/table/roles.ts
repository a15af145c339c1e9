import type { ReaderInput } from '@/engine/formats/format';
import { ROLES, type ColumnRole } from '@/engine/formats/options';
import { numbersIn } from '@/engine/formats/text/cells';
import { listSome, quote } from '@/engine/words';
import type { HeaderColumn, Header } from './header';
import { PREVIEW_ROWS } from './rows';

/** The roles that a format takes from columns, each with its usual names, comma-separated, the most specific first. */
export type RoleNames = Partial<Record<ColumnRole, string>>;
export type RoleColumns = Partial<Record<ColumnRole, HeaderColumn>>;

/** A column is chosen by its name, or else by its number from 1. For y, a cell such as "(x, y)" gives its second number. */
function chosenColumn(header: Header, name: string, role: ColumnRole): HeaderColumn | undefined {
  const column =
    header.choices.find((each) => each.name === name) ??
    header.find(name) ??
    (/^[1-9]\d*$/.test(name) ? header.columns.at(Number(name) - 1) : undefined);
  const isWhole = (role === 'x' || role === 'y') && column?.part === undefined;
  const parts = isWhole ? header.parts.filter(({ index }) => index === column?.index) : [];
  return parts.at(role === 'y' ? 1 : 0) ?? column;
}

/** The user's choice for each role, else the first known name that no other role has taken. */
export function findRoles(
  header: Header,
  names: RoleNames,
  chosen: Partial<Record<ColumnRole, string>> = {},
): RoleColumns {
  const found: RoleColumns = {};
  const roles = ROLES.filter((role) => role in names);
  for (const role of roles) {
    const name = chosen[role];
    if (name) found[role] = chosenColumn(header, name, role);
  }
  for (const role of roles) {
    if (chosen[role] !== undefined) continue;
    const taken = Object.values(found);
    found[role] = names[role]
      ?.split(', ')
      .map((name) => header.find(name))
      .find((column) => column && !taken.includes(column));
  }
  return found;
}

export const listColumns = (header: Header): string =>
  listSome(
    header.columns.filter((column) => column.name).map((column) => quote(column.name)),
    12,
  );

/** Finds the roles in the header that was settled on, checks the user's choices, and reports the outcome. */
export function assignRoles(header: Header, names: RoleNames, { options, log }: ReaderInput): RoleColumns {
  const found = findRoles(header, names, options.columns);
  const roles = ROLES.filter((role) => role in names);
  // Before anything can fail, since this is what the user needs to put it right.
  log.report.header = header.choices.map((column) => column.name);
  log.report.columns = Object.fromEntries(roles.map((role) => [role, found[role]?.name ?? '']));
  log.report.firstRows = header.rows
    .slice(0, PREVIEW_ROWS)
    .map((cells) =>
      header.choices.map(({ index, part }) =>
        part === undefined ? (cells[index] ?? '').slice(0, 40) : String(numbersIn(cells[index] ?? '')?.[part] ?? ''),
      ),
    );
  for (const role of roles) {
    const wanted = options.columns?.[role];
    const column = found[role];
    if (wanted && !column)
      throw log.unusable(
        `there is no column ${quote(wanted)} to use as ${role}. The columns are ${listColumns(header)}.`,
      );
    if (column && header.columns.some((other) => other !== column && other.name === column.name)) {
      log.warn(`Several columns are named ${quote(column.name)}; the first was used.`);
    }
  }
  return found;
}

/** Refuses a vendor's export that lacks a column which cannot be done without. */
export function requireRoles(
  columns: RoleColumns,
  names: RoleNames,
  roles: readonly ColumnRole[],
  { log }: ReaderInput,
): void {
  const missing = roles.find((role) => !columns[role]);
  if (!missing) return;
  throw log.unusable(
    `the column "${names[missing]?.split(', ')[0]}" is missing. Export again with it, or choose another for ${missing} (--column ${missing}=NAME).`,
  );
}
