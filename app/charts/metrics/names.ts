// What the axes are called.
import { formatNumber } from '@/app/ui/format';

export const COMBINED = 'combined';

export const aoiKey = (metric: string, aoi: string): string => `aoi/${metric}/${aoi}`;
export const attributeKey = (name: string): string => `attribute/${name}`;

/** About four significant digits. */
export function formatValue(value: number, unit = ''): string {
  if (Number.isNaN(value)) return 'missing';
  const digits = Number.isInteger(value) ? 0 : Math.max(0, 3 - Math.floor(Math.log10(Math.max(1, Math.abs(value)))));
  return `${formatNumber(value, digits)} ${unit}`.trim();
}
