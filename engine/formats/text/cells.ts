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
