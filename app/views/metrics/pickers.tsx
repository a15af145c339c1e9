// What the plot takes in: which stimuli, and which axes.
import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { matchesSearch, SearchField, Select } from '@/app/ui/fields';
import { Popover } from '@/app/ui/popover';
import { AOI_METRICS } from '@/engine/aoi-metrics/analysis';
import { byCorrelation } from '@/engine/metrics/columns';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { aoiKey, attributeKey } from '@/engine/metrics/table';
import { COMBINED } from '@/engine/metrics/weighing';
import { count } from '@/engine/words';

const Picker = ({ label, text, children }: { label: string; text: string; children: ReactNode }): ReactNode => (
  <Popover
    label={label}
    className="popover stack picker"
    align="start"
    trigger={
      <button className="button quiet small" aria-label={label}>
        {text}
        <ChevronDown />
      </button>
    }
  >
    {children}
  </Popover>
);

const Tick = ({
  name,
  ...input
}: {
  name: string;
  checked: boolean;
  disabled?: boolean;
  onChange(): void;
}): ReactNode => (
  <label className="row" title={name}>
    <input type="checkbox" {...input} />
    <span className="clip">{name}</span>
  </label>
);

function StimulusList({ metrics: { stimuli, set } }: { metrics: Metrics }): ReactNode {
  const { study } = useStudy();
  const [search, setSearch] = useState('');
  const found = study.stimuli.map(({ name }) => name).filter((name) => matchesSearch(name, search));
  // Conditions that came with the data, such as colour against grey.
  const conditions = study.attributes
    .filter(({ of, levels }) => of === 'stimulus' && levels.length <= 6)
    .flatMap(({ name, levels, values }) =>
      levels.map((level) => ({
        text: `${name}: ${level}`,
        names: values.flatMap(([owner, value]) => (value === level ? [owner] : [])),
      })),
    );
  return (
    <>
      <div className="row picker-buttons">
        <button className="button small" onClick={() => set('stimuli', 'all')}>
          All
        </button>
        <button className="button small" onClick={() => set('stimuli', 'current')}>
          Whichever is open
        </button>
        {[
          ...conditions,
          ...(search && found.length > 0 ? [{ text: `The ${found.length} found`, names: found }] : []),
        ].map(({ text, names }) => (
          <button key={text} className="button small" onClick={() => set('stimuli', names)}>
            {text}
          </button>
        ))}
      </div>
      <SearchField label="Search the stimuli" value={search} onChange={setSearch} />
      <div className="picker-list">
        {found.map((name) => (
          <Tick
            key={name}
            name={name}
            checked={stimuli.includes(name)}
            disabled={stimuli.length === 1 && stimuli[0] === name}
            onChange={() => set('stimuli', toggled(stimuli, [name], true))}
          />
        ))}
      </div>
    </>
  );
}

export const StimuliPicker = ({ metrics }: { metrics: Metrics }): ReactNode => (
  <Picker
    label="Choose the stimuli"
    text={
      metrics.settings.stimuli === 'current'
        ? 'The open stimulus'
        : count(metrics.stimuli.length, 'stimulus', 'stimuli')
    }
  >
    <StimulusList metrics={metrics} />
  </Picker>
);

export function AxesPicker({ metrics }: { metrics: Metrics }): ReactNode {
  const { table, weighing, axes, brushing, aoiNames, settings, set } = metrics;
  const joinable = [
    ...table.attributes.map((name): [string, string] => [attributeKey(name), name]),
    ...aoiNames.flatMap((aoi) =>
      AOI_METRICS.map((metric): [string, string] => [aoiKey(metric, aoi), `${AOI_METRIC_NAMES[metric][0]}: ${aoi}`]),
    ),
  ].filter(([key]) => !settings.added.includes(key));
  const weighted = weighing.weighted.map(({ column }) => column.key);
  const orderByCorrelation = (): void =>
    set(
      'order',
      byCorrelation(
        axes.map(({ values }) => values),
        brushing.rows,
      ).order.map((i) => axes[i].key),
    );
  return (
    <Picker label="Choose the axes" text={count(axes.length, 'axis', 'axes')}>
      <div className="row picker-buttons">
        <button className="button small" onClick={orderByCorrelation}>
          Order by correlation
        </button>
        <button className="button small" disabled={settings.hidden.length === 0} onClick={() => set('hidden', [])}>
          Show all
        </button>
        <button
          className="button small"
          disabled={weighted.length === 0}
          title="Hide the weighted axes, and keep Combined"
          onClick={() =>
            set(
              'hidden',
              [...new Set([...settings.hidden, ...weighted])].filter((key) => key !== COMBINED),
            )
          }
        >
          Merge the weighted
        </button>
        <button className="button small" disabled={weighted.length === 0} onClick={() => set('weights', {})}>
          Set all weights to 0
        </button>
      </div>
      <div className="picker-list two">
        {weighing.columns.map(({ key, name }) => (
          <Tick
            key={key}
            name={`${name}${settings.weights[key] > 0 ? ` × ${settings.weights[key]}` : ''}`}
            checked={!settings.hidden.includes(key)}
            onChange={() => set('hidden', toggled(settings.hidden, [key], true))}
          />
        ))}
      </div>
      {joinable.length > 0 ? (
        <Select
          bare
          label="Add an axis"
          value=""
          options={[['', 'Add an AOI metric or attribute…'], ...joinable]}
          onChange={(key) => key && set('added', [...settings.added, key])}
        />
      ) : (
        <p className="muted">AOI metrics and numeric attributes can join these, once the study has some.</p>
      )}
    </Picker>
  );
}
