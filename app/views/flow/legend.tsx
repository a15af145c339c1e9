import type { ReactNode } from 'react';
import { COLORINGS, isDark } from '@/app/charts/flow/controls';
import { GazeLegend, Ramp } from '@/app/charts/legends';
import { TimeChoice } from '@/app/charts/stimulus/time-choice';
import type { ViewProps } from '@/app/charts/view';
import { useScene } from '@/app/model/scene';
import { Select } from '@/app/ui/fields';
import { MAX_PHASES } from '@/engine/flow/phases';
import { flowSettings, type FlowSettings } from '@/engine/flow/settings';
import { formatNumber, formatRange, formatSeconds } from '@/engine/number-format';
import type { TimeInView } from '@/engine/shots/time-in-view';
import type { Extents, SaccadeFilter } from './look';
import { QUANTITIES } from './maps';
import { COOL_WARM, DENSITY_RAMP, rampFor } from './palette';

const PHASES = Array.from({ length: MAX_PHASES }, (_, i): [string, string] => [
  String(i + 1),
  i === 0 ? 'No phases' : `${i + 1} phases`,
]);

export function Legend({
  settings,
  set,
  time,
  extents,
  filter,
  compared,
  most,
}: ViewProps<FlowSettings> & {
  time: TimeInView;
  extents: Extents;
  filter: SaccadeFilter;
  most: number;
  compared: boolean;
}): ReactNode {
  const { unit } = useScene().stimulus;
  const { layer, colorBy } = settings;
  const quantity = QUANTITIES[layer];
  const ramp = rampFor(isDark(settings));
  const top = formatNumber(most, most < 10 ? 1 : 0);
  const [from, to] = extents.time;
  const at = (share: number): string => formatSeconds(from + share * (to - from), 1);
  return (
    <div className="legend flow-legend">
      <TimeChoice time={time} onChange={(mode) => set('onVideo', mode)} />
      {!compared && (
        <Select
          bare
          small
          label="Phases"
          value={String(settings.phases)}
          options={PHASES}
          onChange={(phases) => set('phases', Number(phases))}
        />
      )}
      {quantity && (
        <span>
          {quantity.name} {quantity.per(unit)}
          {compared && ', for each scanpath'}:
          {quantity.ends ? (
            <Ramp colors={COOL_WARM} from={`${top} ${quantity.ends[0]}`} to={`${top} ${quantity.ends[1]}`} />
          ) : (
            <Ramp colors={DENSITY_RAMP} from="0" to={top} />
          )}
        </span>
      )}
      {layer === 'streaks' && (
        <span>Streaks follow the net flow, bright end first, and are fainter where it is weak.</span>
      )}
      {(layer === 'bundles' || settings.overlay) && (
        <>
          <Select
            bare
            small
            label="Colour by"
            value={colorBy}
            options={Object.entries(COLORINGS).map(([key, name]) => [key, `Colour: ${name}`])}
            onChange={(key) => set('colorBy', flowSettings.shape.colorBy.parse(key))}
          />
          {colorBy === 'group' && <GazeLegend colorBy="group" endMs={0} />}
          {colorBy === 'length' && (
            <span>
              <Ramp colors={ramp} from="0" to={`${formatNumber(extents.length)} ${unit} or more`} />
            </span>
          )}
          {colorBy === 'time' && (
            <span>
              <Ramp colors={ramp} from={at(0)} to={`${at(1)} or later`} />
            </span>
          )}
          <span className="muted">
            {settings.stage < 0.8
              ? 'A line is a saccade, a dot a fixation'
              : 'Wider: more saccades. Larger dot: more fixations.'}
          </span>
          {settings.time && settings.phases === 1 && !compared && (
            <button
              className="link screen-only"
              onClick={() => {
                set('time', false);
                set('phases', 4);
              }}
            >
              Bundles by time fray. Show phases instead
            </button>
          )}
          {settings.leastLoad > 1 && <strong>Only bundles of {settings.leastLoad} or more</strong>}
        </>
      )}
      {layer !== 'fixations' && filter.times && <strong>Only {formatRange(filter.times)}</strong>}
      {layer !== 'fixations' && filter.sectors.length > 0 && <strong>Only the directions lit on the wheel</strong>}
    </div>
  );
}
