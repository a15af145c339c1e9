// Nested records, as JSON and Parquet hold them, become flat rows.

export type FlatRecord = Map<string, unknown>;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** A field within a field is named after both. */
export function flatten(record: Record<string, unknown>, prefix = '', flat: FlatRecord = new Map()): FlatRecord {
  for (const [key, value] of Object.entries(record))
    if (isRecord(value)) flatten(value, `${prefix}${key} `, flat);
    else flat.set(prefix + key, value);
  return flat;
}

const isX = (key: string): boolean =>
  /(^|[\W_])xs?($|[\W_])|[a-z]Xs?$/i.test(key) && /x/i.test(key) && !/(inde|bo|ma|fi|se)x$/i.test(key);
const listsOf = (flat: FlatRecord): [string, unknown[]][] =>
  [...flat].flatMap(([key, value]): [string, unknown[]][] => (Array.isArray(value) ? [[key, value]] : []));

/** Whether a list is so short that it is one point, such as (x, y). */
const isPoint = (list: unknown[]): boolean =>
  list.length >= 2 && list.length <= 3 && list.every((item) => typeof item !== 'object' || item === null);

/**
 * The rows of a record. It is one row, unless it is a whole scanpath: with a list of records, or with a list for x, for y
 * and so on. Its other fields are then repeated in each row. `listed` are the fields that are such lists in other records.
 */
export function rowsOf(record: Record<string, unknown>, listed: ReadonlySet<string> = new Set()): FlatRecord[] {
  const flat = flatten(record);
  const lists = listsOf(flat);
  const shared = [...flat].filter(([, value]) => !Array.isArray(value));
  const nested = lists
    .filter(([, list]) => isRecord(list[0]))
    .sort(([, a], [, b]) => b.length - a.length)
    .at(0);
  if (nested)
    return nested[1]
      .filter(isRecord)
      .flatMap((inner) => rowsOf(inner, listed).map((row) => new Map([...shared, ...row])));
  const lead = lists.find(([key]) => isX(key))?.[1];
  if (!lead)
    return [
      new Map([
        ...shared,
        ...lists.flatMap(([key, list]) =>
          isPoint(list) ? list.map((item, i): [string, unknown] => [`${key} ${'xyz'[i]}`, item]) : [],
        ),
      ]),
    ];
  const own = lists.filter(([key, list]) => (listed.size > 0 ? listed.has(key) : list.length === lead.length));
  return lead.map((_, i) => new Map([...shared, ...own.map(([key, list]): [string, unknown] => [key, list.at(i)])]));
}

/** The fields that are mostly lists as long as the list for x. A box of four numbers is not, though it sometimes matches. */
export function parallelLists(records: readonly Record<string, unknown>[]): { listed: Set<string>; uneven: number } {
  const matches = new Map<string, number>();
  const paths = records.flatMap((record) => {
    const lists = listsOf(flatten(record));
    const length = lists.find(([key]) => isX(key))?.[1].length;
    return length === undefined ? [] : [{ lists, length }];
  });
  for (const { lists, length } of paths)
    for (const [key, list] of lists) if (list.length === length) matches.set(key, (matches.get(key) ?? 0) + 1);
  const listed = new Set([...matches].flatMap(([key, n]) => (n > paths.length * 0.6 ? [key] : [])));
  const uneven = paths.filter(({ lists, length }) =>
    lists.some(([key, list]) => listed.has(key) && list.length !== length),
  ).length;
  return { listed, uneven };
}
