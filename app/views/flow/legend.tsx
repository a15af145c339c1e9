import type { ReactNode } from 'react';
import { Select } from '@/app/ui/fields';
import { formatNumber, formatSeconds } from '@/app/ui/format';
import { GazeLegend, Ramp } from '@/app/views/legends';
import type { ViewProps } from '@/app/views/view';
import { useScene } from '@/app/workspace/state/scene';
import type { Extents } from './look';
import { QUANTITIES } from './maps';
import { COOL_WARM, DENSITY_RAMP, rampFor } from './palette';
import { COLORINGS, flowSettings, isDark, type FlowSettings } from './settings';

export function Legend({
  settings,
  set,
  extents,
  most,
}: ViewProps<FlowSettings> & { extents: Extents; most: number }): ReactNode {
  const { unit } = useScene().stimulus;
  const { layer, colorBy } = settings;
  const [quantity, ramp, top] = [QUANTITIES[layer], rampFor(isDark(settings)), formatNumber(most, most < 10 ? 1 : 0)];
  const [from, to] = extents.time;
  const at = (share: number): string => formatSeconds(from + share * (to - from), 1);
  return (
    <div className="legend flow-legend">
      {quantity && (
        <span>
          {quantity.name} {quantity.per(unit)}:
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
            A strand is a saccade, a dot {settings.stage < 0.8 ? 'a fixation' : 'a cluster of fixations'}
          </span>
          {settings.leastLoad > 1 && <strong>Only bundles of {settings.leastLoad} or more</strong>}
          {(settings.fromShare > 0 || settings.toShare < 1) && (
            <strong>
              Only {at(settings.fromShare)} to {settings.toShare < 1 ? at(settings.toShare) : 'the end'}
            </strong>
          )}
        </>
      )}
    </div>
  );
}
