import { fixationsOn } from '@/app/charts/results';
import type { Results } from '@/app/model/results';
import type { Scene } from '@/app/model/scene';
import { formatNumber } from '@/app/ui/format';
import type { Table } from '@/engine/csv';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import type { StimulusSettings } from './definition';
import { heatOf, type HeatRequest } from './heat';
import { heatQuantity } from './legend';
import type { Heat } from './use-heat';

function heatTable(request: HeatRequest): Table {
  const { columns, cellSize, values } = heatOf(request, null);
  return {
    columns: ['x', 'y', 'value'],
    rows: Array.from(values, (value, i) => [
      ((i % columns) + 0.5) * cellSize,
      (Math.floor(i / columns) + 0.5) * cellSize,
      value,
    ]),
  };
}

export const stimulusResults = (
  paths: readonly KeyedScanpath[],
  { request, compared }: Heat,
  { layer, weight }: StimulusSettings,
  scene: Scene,
): Results => ({
  tables: { ...fixationsOn(paths, scene), ...(request && { 'Heat map': () => heatTable(request) }) },
  method: () =>
    [
      (layer === 'gaze' || layer === 'both') &&
        'Fixations are discs whose area is in proportion to their duration, joined in order.',
      request &&
        `The heat map shows the ${heatQuantity(weight).toLowerCase()}, smoothed by a Gaussian with σ = ${formatNumber(request.sigma, 1)} ${scene.stimulus.unit}.`,
      compared && `It is that of ${compared[0].name} less that of ${compared[1].name}.`,
    ]
      .filter(Boolean)
      .join(' ') || 'The stimulus with its AOIs.',
});
