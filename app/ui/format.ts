export const formatNumber = (value: number, digits = 0): string =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'negative' });

export const formatMs = (ms: number): string => `${formatNumber(ms)} ms`;

export const formatSeconds = (ms: number, digits = 2): string => `${formatNumber(ms / 1000, digits)} s`;

export const formatRange = ([fromMs, toMs]: readonly [number, number]): string =>
  `${formatNumber(fromMs / 1000, 2)}–${formatSeconds(toMs)}`;

export const formatPercent = (share: number): string => `${formatNumber(share * 100)}%`;

export const formatBytes = (bytes: number): string =>
  bytes < 1e6 ? `${formatNumber(Math.ceil(bytes / 1e3))} kB` : `${formatNumber(bytes / 1e6, 1)} MB`;

export const formatDate = (time: number | string): string =>
  new Date(time).toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year: 'numeric' });

export const formatMoment = (time: number): string =>
  new Date(time).toLocaleString('en-GB', { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
