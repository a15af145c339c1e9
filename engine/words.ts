const collator = new Intl.Collator('en', { numeric: true });

/** Orders names as people do: p2 before p10. */
export const compareNames = (a: string, b: string): number => collator.compare(a, b) || (a < b ? -1 : a > b ? 1 : 0);

/** One spelling for a name, whatever its spaces and however its accents are composed. */
export const cleanName = (name: string): string =>
  name
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .normalize('NFC');

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

export const withoutExtension = (name: string): string => name.replace(/(?<=.)\.[a-z][a-z0-9]{1,4}(\.gz)?$/i, '');

/** "1 fixation", "1,919 fixations". */
export const count = (n: number, singular: string, plural = `${singular}s`): string =>
  `${n.toLocaleString('en')} ${n === 1 ? singular : plural}`;

/** "a, b, c and 4 more". */
export function listSome(items: readonly (string | number)[], most = 5, total = items.length): string {
  const shown = items.slice(0, most).join(', ');
  return total > most ? `${shown} and ${(total - most).toLocaleString('en')} more` : shown;
}

/** A value from a file, short enough for a message. */
export const quote = (text: string): string => `"${cleanName(text.slice(0, 60))}${text.length > 60 ? '…' : ''}"`;

/** Returns a function that passes a name through the first time, then gives "name (2)", "name (3)". */
export function numberRepeats(taken: Iterable<string> = []): (name: string) => string {
  const used = new Set(taken);
  const last = new Map<string, number>();
  return (name) => {
    let n = last.get(name) ?? 1;
    let result = name;
    while (used.has(result)) result = `${name} (${++n})`;
    last.set(name, n);
    used.add(result);
    return result;
  };
}
