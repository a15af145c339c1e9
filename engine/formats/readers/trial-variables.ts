// In a table, messages such as "var picture dog.png" set variables, which can be chosen like columns.
import type { Draft } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import type { Header } from '@/engine/formats/table/header';
import { listColumns } from '@/engine/formats/table/roles';
import { MAX_NAME_CHARACTERS } from '@/engine/formats/table/row';
import { listSome, quote } from '@/engine/words';

/** The roles for which the user chose something that is no column. */
const rolesOutside = (header: Header, { options }: ReaderInput): ('participant' | 'stimulus')[] =>
  (['participant', 'stimulus'] as const).filter((role) => {
    const name = options.columns?.[role];
    return name && !header.find(name) && !/^\d+$/.test(name);
  });

/** The input without the choices that can only be variables. */
export function asVariables(header: Header, input: ReaderInput): ReaderInput {
  const none = Object.fromEntries(rolesOutside(header, input).map((role) => [role, '']));
  return { ...input, options: { ...input.options, columns: { ...input.options.columns, ...none } } };
}

/** Gives the drafts their variables, and the names that the user takes from them. */
export function nameByVariables(
  variables: ReadonlyMap<Draft, Map<string, string>>,
  header: Header,
  input: ReaderInput,
): void {
  const { log, options } = input;
  const names = [...new Set([...variables.values()].flatMap((own) => [...own.keys()]))];
  log.report.header = [...new Set([...log.report.header, ...names])];
  for (const role of rolesOutside(header, input)) {
    const name = (log.report.columns[role] = options.columns?.[role] ?? '');
    const others = names.length > 0 ? ` The variables are ${listSome(names.map(quote), 12)}.` : '';
    if (!names.includes(name))
      throw log.unusable(
        `there is no column ${quote(name)} to use as ${role}. The columns are ${listColumns(header)}.${others}`,
      );
    for (const [draft, own] of variables) draft[role] = own.get(name) ?? '';
  }
  for (const [draft, own] of variables)
    draft.attributes.push(
      ...[...own].filter(([name, value]) => value.length <= MAX_NAME_CHARACTERS && name !== options.columns?.stimulus),
    );
}
