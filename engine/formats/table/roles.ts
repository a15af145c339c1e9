import type { ReadContext } from '@/engine/formats/format';
import { ROLES, type Role } from '@/engine/formats/options';
import { listSome, quote } from '@/engine/words';
import type { Column, Header } from './header';

/** The names that a format gives each role's column, the most specific first. */
export type RoleNames = Partial<Record<Role, readonly string[]>>;
export type RoleColumns = Partial<Record<Role, Column>>;

/** The user's choice for each role, else the first known name that no other role has taken. */
export function findRoles(header: Header, names: RoleNames, chosen: Partial<Record<Role, string>> = {}): RoleColumns {
  const found: RoleColumns = {};
  for (const role of ROLES) {
    const name = chosen[role];
    if (name) found[role] = header.columns.find((column) => column.name === name) ?? header.find(name);
  }
  for (const role of ROLES) {
    if (chosen[role] !== undefined) continue;
    const taken = Object.values(found);
    found[role] = names[role]?.map((name) => header.find(name)).find((column) => column && !taken.includes(column));
  }
  return found;
}

export const listColumns = (header: Header): string =>
  listSome(
    header.columns.filter((column) => column.name).map((column) => quote(column.name)),
    12,
  );

/** As `findRoles`, for the header that was settled on: checks the user's choices and records the outcome. */
export function assignRoles(header: Header, names: RoleNames, { options, log }: ReadContext): RoleColumns {
  const found = findRoles(header, names, options.columns);
  log.header = header.columns.map((column) => column.name);
  for (const role of ROLES) {
    const [wanted, column] = [options.columns?.[role], found[role]];
    if (wanted && !column) {
      throw log.fault(`there is no column ${quote(wanted)} to use as ${role}. The columns are ${listColumns(header)}.`);
    }
    if (!column) continue;
    log.columns[role] = column.name;
    if (header.columns.some((other) => other !== column && other.name === column.name)) {
      log.warn(`Several columns are named ${quote(column.name)}; the first was used.`);
    }
  }
  return found;
}
