import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { toggled } from '@/app/model/selection';
import { clamp } from '@/engine/numbers';

export interface AxisActions {
  brush(range: [number | null, number | null] | null): void;
  invert(): void;
  hide(): void;
  move(places: number): void;
}

export const axisActions = ({ settings, table, axes, set, pick }: Metrics, key: string): AxisActions => ({
  brush(range) {
    const others = Object.entries(settings.brushes).filter(([own]) => own !== `${table.unit}/${key}`);
    pick('brushes', { ...Object.fromEntries(others), ...(range && { [`${table.unit}/${key}`]: range }) });
  },
  invert: () => set('inverted', toggled(settings.inverted, [key], true)),
  hide: () => set('hidden', [...settings.hidden, key]),
  move(places) {
    const keys = axes.map((axis) => axis.key);
    const from = keys.indexOf(key);
    set('order', keys.toSpliced(from, 1).toSpliced(clamp(from + places, 0, keys.length - 1), 0, key));
  },
});
