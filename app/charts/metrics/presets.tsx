import type { ReactNode } from 'react';
import { Select } from '@/app/ui/fields';
import { presetOf, PRESETS } from '@/engine/metrics/settings';
import type { Metrics } from './use-metrics';

/** Sets the weights and the way of clustering at once. */
export function PresetSelect({ settings, set }: Pick<Metrics, 'settings' | 'set'>): ReactNode {
  const current = presetOf(settings);
  const choose = (key: string): void => {
    const preset = Object.entries(PRESETS).find(([each]) => each === key)?.[1];
    if (!preset) return;
    const { weights, scaling, on, linkage, within } = preset.settings;
    set('weights', weights);
    set('scaling', scaling);
    set('on', on);
    set('linkage', linkage);
    set('within', within);
    set('clusters', 0);
  };
  return (
    <Select
      bare
      small
      label="Preset"
      value={current ?? ''}
      options={[
        ...(current ? [] : [['', 'Weights: your own'] as const]),
        ...Object.entries(PRESETS).map(([key, { name }]) => [key, `Weights: ${name}`] as const),
      ]}
      onChange={choose}
    />
  );
}
