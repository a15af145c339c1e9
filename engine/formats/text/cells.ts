/**
 * Splits a line into cells, honouring RFC 4180 quotes. Returns null while a quoted cell is still open, in which case
 * the row goes on in the next line. A quote that does not enclose a whole cell is ordinary text.
 */
export function splitCells(line: string, delimiter: string): string[] | null {
  if (!line.includes('"')) return delimiter === ' ' ? line.trim().split(/\s+/) : line.split(delimiter);
  const cells: string[] = [];
  const cellEnd = (from: number): number => {
    const end = line.indexOf(delimiter, from);
    return end < 0 ? line.length : end;
  };
  for (let start = 0; start <= line.length;) {
    let open = start;
    while (line[open] === ' ') open++;
    if (delimiter === ' ' && (start = open) === line.length) break;
    let end = cellEnd(start);
    let cell = line.slice(start, end);
    if (line[open] === '"') {
      let close = line.indexOf('"', open + 1);
      while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
      if (close < 0) return null;
      end = cellEnd(close + 1);
      const enclosed = line.slice(close + 1, end).trim() === '';
      cell = enclosed ? line.slice(open + 1, close).replaceAll('""', '"') : line.slice(start, end);
    }
    cells.push(cell);
    start = end + 1;
  }
  return cells;
}

const NO_WORD =
  /^\s*([-+]?(n\/?a|#n\/a|nan|null|none|inf(inity)?|[\d.,]+e[-+]?\d+)|\d[-\d/.]+T[-+\d:.,]+Z?|[([].*[)\]])\s*$/i;

/** Whether a cell holds text, and not a number, a date, a list or a sign for a missing value. */
export const isWords = (cell: string): boolean => /\p{L}/u.test(cell) && !NO_WORD.test(cell);

const LIST_ITEM = /^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|-?nan|none|null)$/i;

/** The two or three numbers of a cell such as "(0.1, 0.2)" or "[0.1 0.2]". It is null for any other cell. */
export function numbersIn(cell: string): number[] | null {
  const items = /^\s*[([](.*)[)\]]\s*$/
    .exec(cell)?.[1]
    .replace(/np\.float\d+\((.*?)\)/g, '$1')
    .trim()
    .split(/[\s,;]+/);
  return items && items.length >= 2 && items.length <= 3 && items.every((item) => LIST_ITEM.test(item))
    ? items.map(Number)
    : null;
}

/** Joins the cells into which a separator has cut a list in brackets that has no quotation marks. */
export function joinBrackets(cells: readonly string[], delimiter: string): string[] {
  const joined: string[] = [];
  for (let i = 0; i < cells.length; i++) {
    const length = /^\s*[([][^)\]]*$/.test(cells[i])
      ? ([2, 3].find((n) => numbersIn(cells.slice(i, i + n).join(delimiter))) ?? 1)
      : 1;
    joined.push(cells.slice(i, i + length).join(delimiter));
    i += length - 1;
  }
  return joined;
}
