import type { ReactNode } from 'react';
import type { ViewProps } from '@/app/charts/view';
import { Select } from '@/app/ui/fields';
import { flowSettings, type FlowSettings } from '@/engine/flow/settings';

const SCORED = { raw: 'Raw saccades', bundled: 'Bundles' };

export const ScoredSelect = ({ settings, set }: ViewProps<FlowSettings>): ReactNode => (
  <Select
    bare
    small
    label="Compare the flows of"
    value={settings.scored}
    options={Object.entries(SCORED)}
    onChange={(scored) => set('scored', flowSettings.shape.scored.parse(scored))}
  />
);
