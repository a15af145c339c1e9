import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { bundlingControls, filterControls, LAYERS, STAGES } from '@/app/charts/flow/controls';
import { Controls } from '@/app/charts/settings-form';
import type { Control, ViewProps } from '@/app/charts/view';
import { Select } from '@/app/ui/fields';
import { Popover } from '@/app/ui/popover';
import { flowSettings, type FlowSettings } from '@/engine/flow/settings';
import type { FlowSubject } from '@/engine/flow/view-models';

type Props = ViewProps<FlowSettings>;

const DEFAULTS = flowSettings.parse({});
const NAMES = flowSettings.keyof().options;

function Folded({
  label,
  controls,
  reset,
  settings,
  set,
}: Props & {
  label: string;
  controls: Partial<Record<keyof FlowSettings, Control | undefined>>;
  reset: string;
}): ReactNode {
  const changed = NAMES.filter((name) => name in controls && String(settings[name]) !== String(DEFAULTS[name]));
  const setByName = (name: string, value: unknown): void => {
    const key = NAMES.find((each) => each === name);
    if (key) set(key, flowSettings.parse({ [key]: value })[key]);
  };
  return (
    <Popover
      label={label}
      className="popover stack flow-controls"
      align="start"
      trigger={
        <button className="button quiet small" aria-label={label} data-changed={changed.length > 0}>
          {label}
          <ChevronDown />
        </button>
      }
    >
      <Controls controls={controls} values={settings} onChange={setByName} />
      <button
        className="button small"
        disabled={changed.length === 0}
        onClick={() => changed.forEach((name) => set(name, DEFAULTS[name]))}
      >
        {reset}
      </button>
    </Popover>
  );
}

export function Toolbar({
  sides,
  shown,
  ...view
}: Props & { sides: readonly FlowSubject[]; shown: readonly FlowSubject[] }): ReactNode {
  const { settings, set, pick } = view;
  const options = sides.map(({ id, name }): [string, string] => [id, name]);
  const choose = (side: 'of' | 'against', id: string): void =>
    pick(side, sides.find((each) => each.id === id)?.choice ?? '');
  return (
    <div className="row-modes row flow-tools">
      <Select bare small label="Flow of" value={shown[0].id} options={options} onChange={(id) => choose('of', id)} />
      {shown.length > 1 && <span className="muted">vs</span>}
      <Select
        bare
        small
        label="Compare with"
        value={shown.at(1)?.id ?? ''}
        options={[['', shown.length > 1 ? 'Nobody' : 'Compare…'], ...options.filter(([id]) => id !== shown[0].id)]}
        onChange={(id) => {
          choose('of', shown[0].id);
          choose('against', id);
        }}
      />
      <Select
        bare
        small
        label="Layer"
        value={settings.layer}
        options={Object.entries(LAYERS)}
        onChange={(layer) => set('layer', flowSettings.shape.layer.parse(layer))}
      />
      <div className="flow-stage">
        <input
          type="range"
          aria-label="Stage"
          aria-valuetext={STAGES[Math.round(settings.stage)]}
          max={2}
          step={0.05}
          value={settings.stage}
          onChange={(event) => set('stage', event.target.valueAsNumber)}
        />
        <div className="row">
          {STAGES.map((name, stage) => (
            <button key={name} aria-pressed={Math.round(settings.stage) === stage} onClick={() => set('stage', stage)}>
              {name}
            </button>
          ))}
        </div>
      </div>
      <Folded label="Bundling" controls={bundlingControls} reset="Back to the paper's values" {...view} />
      <Folded
        label="Filters"
        controls={{ ...filterControls, sectors: undefined }}
        reset="Show all saccades"
        {...view}
      />
    </div>
  );
}
