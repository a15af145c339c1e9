export const formatNumber = (value: number, digits = 0): string =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'negative' });

export const formatMs = (ms: number): string => `${formatNumber(ms)} ms`;

export const formatSeconds = (ms: number, digits = 2): string => `${formatNumber(ms / 1000, digits)} s`;

export const formatRange = ([fromMs, toMs]: readonly [number, number]): string =>
  `${formatNumber(fromMs / 1000, 2)}–${formatSeconds(toMs)}`;

export const formatPercent = (share: number): string => `${formatNumber(share * 100)}%`;

/** About four significant digits. */
export function formatValue(value: number, unit = ''): string {
  if (Number.isNaN(value)) return 'missing';
  const digits = Number.isInteger(value) ? 0 : Math.max(0, 3 - Math.floor(Math.log10(Math.max(1, Math.abs(value)))));
  return `${formatNumber(value, digits)} ${unit}`.trim();
}

/** A cell of a table, with at most six significant digits. */
export function formatCell(cell: string | number | null): string {
  if (typeof cell === 'string') return cell;
  return cell === null || Number.isNaN(cell)
    ? '–'
    : String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(6)));
}

/** As a player shows it: 1:05, or 1:02:05. */
export function formatClock(ms: number): string {
  const [hours, minutes, seconds] = [3600_000, 60_000, 1000].map((unit) => Math.floor(ms / unit) % 60);
  const padded = (n: number): string => String(n).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds)}`;
}
