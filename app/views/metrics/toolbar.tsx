import type { ReactNode } from 'react';
import { draftOfBrush } from '@/app/charts/metrics/drafts';
import { PresetSelect } from '@/app/charts/metrics/presets';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import type { Picking } from '@/app/charts/metrics/use-picking';
import { RowModes } from '@/app/charts/row-modes';
import { useGrouper } from '@/app/model/grouper';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { formatNumber } from '@/engine/number-format';
import { AxesPicker, StimuliPicker } from './pickers';
import type { Coloring } from './use-coloring';
import { choiceOf } from '@/engine/metrics/table';

const UNITS = [
  ['participant', 'Participants'],
  ['scanpath', 'Scanpaths'],
  ['stimulus', 'Stimuli'],
] as const;

export function Toolbar({
  metrics,
  picking,
  coloring: { by },
}: {
  metrics: Metrics;
  picking: Picking;
  coloring: Coloring;
}): ReactNode {
  const { table, weighing, brushing, settings, set, pick } = metrics;
  const { study } = useStudy();
  const scene = useScene();
  const grouper = useGrouper();
  const brushed = brushing.brushes.length > 0;
  const marked = brushed ? brushing.rows : [...picking.selected];
  const colorOptions = [
    ['cluster', 'cluster'],
    ['group', 'group'],
    ...weighing.columns.map(({ key, name }) => [key, name]),
  ];
  const remove = (): void => {
    set('removed', [...settings.removed, ...marked.map((row) => choiceOf(table.items[row], table.unit))]);
    if (brushed) pick('brushes', {});
    else picking.select([], false);
  };
  return (
    <RowModes label="Lines" modes={UNITS} value={settings.unit} onChange={(unit) => set('unit', unit)}>
      <StimuliPicker metrics={metrics} />
      <AxesPicker metrics={metrics} />
      <PresetSelect settings={settings} set={set} />
      <Select
        bare
        small
        label="Colour by"
        value={typeof by === 'string' ? by : by.key}
        options={colorOptions.map(([key, name]) => [key, `Colour: ${name}`])}
        onChange={(key) => set('colorBy', key)}
      />
      {(['smoothing', 'bundling'] as const).map((name) => (
        <label key={name} className="row muted parallel-slider">
          {name === 'smoothing' ? 'Smooth' : 'Bundle'}
          <input
            type="range"
            max={1}
            step={0.05}
            value={settings[name]}
            onChange={(event) => set(name, event.target.valueAsNumber)}
          />
        </label>
      ))}
      <span className="grow" />
      {brushed && study.can.edit && table.unit !== 'stimulus' && (
        <button
          className="button small"
          disabled={marked.length === 0 || metrics.stale}
          onClick={() => grouper.makeGrouping(draftOfBrush(metrics, scene))}
        >
          Group them
        </button>
      )}
      {brushed && (
        <button
          className="button quiet small"
          disabled={marked.length === 0}
          onClick={() => picking.select(marked, false)}
        >
          Select
        </button>
      )}
      {marked.length > 0 && (
        <button
          className="button quiet small"
          title={`Take the ${brushed ? 'brushed' : 'selected'} lines out of the plot and the clustering`}
          onClick={remove}
        >
          Remove {formatNumber(marked.length)}
        </button>
      )}
    </RowModes>
  );
}
