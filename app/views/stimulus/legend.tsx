import type { ReactNode } from 'react';
import { GazeLegend, Ramp } from '@/app/charts/legends';
import { TimeChoice } from '@/app/charts/stimulus/time-choice';
import type { ViewProps } from '@/app/charts/view';
import { useStore } from '@/app/client/use-store';
import { useScene } from '@/app/model/scene';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { Select } from '@/app/ui/fields';
import { comparableCohorts, heatQuantity, type StimulusSettings } from '@/engine/gaze/view-models';
import { formatNumber } from '@/engine/number-format';
import type { TimeInView } from '@/engine/shots/time-in-view';
import { HEAT_RAMP } from './heat';
import { radiusOf } from './scene';
import type { Heat } from './use-heat';

export const formatHeat = (value: number, weight: StimulusSettings['weight']): string =>
  weight === 'count' ? formatNumber(value, 2) : `${formatNumber(value)} ms`;

function HeatLegend({
  heat: { request, compared, peak },
  settings: { weight },
  set,
}: ViewProps<StimulusSettings> & { heat: Heat }): ReactNode {
  const scene = useScene();
  const { stimulus } = scene;
  const top = formatHeat(useStore(peak), weight);
  if (!request) return null;
  const choose = (first: string, second: string): void => {
    set('groupA', first);
    set('groupB', second);
  };
  const options = comparableCohorts(scene).map(({ id, name }): [string, string] => [id, name]);
  const quantity = `${heatQuantity(weight)} (σ ${formatNumber(request.sigma)} ${stimulus.unit})`;
  if (!compared) {
    return (
      <span className="numeric">
        <span className="clip" title={quantity}>
          {quantity}:
        </span>
        <Ramp colors={['transparent', ...HEAT_RAMP.slice(1)]} from="0" to={top} />
      </span>
    );
  }
  return (
    <>
      <span className="numeric">
        <Select
          bare
          label="First group"
          value={compared[0].id}
          options={options}
          onChange={(id) => choose(id, id === compared[1].id ? compared[0].id : compared[1].id)}
        />
        <Ramp colors={[compared[0].color, 'transparent', compared[1].color]} from={`+${top}`} to={`+${top}`} />
        <Select
          bare
          label="Second group"
          value={compared[1].id}
          options={options}
          onChange={(id) => choose(id === compared[0].id ? compared[1].id : compared[0].id, id)}
        />
      </span>
      <span>{quantity}</span>
    </>
  );
}

export function Legend({
  heat,
  time,
  radiusScale,
  endMs,
  owner,
  ...view
}: ViewProps<StimulusSettings> & {
  heat: Heat;
  time: TimeInView;
  radiusScale: number;
  endMs: number;
  owner?: string;
}): ReactNode {
  const { stimulus } = useScene();
  const { layer, colorBy, trailS } = view.settings;
  const isReplaying = useAtPlayhead((ms) => ms !== null);
  const showsGaze = layer === 'gaze' || layer === 'both';
  return (
    <div className="legend stimulus-legend">
      {owner && <strong>Video of {owner}</strong>}
      {layer !== 'none' && (
        <TimeChoice
          time={time}
          detail={isReplaying && time.mode === 'moment' ? `the last ${trailS} s` : undefined}
          onChange={(mode) => view.set('onVideo', mode)}
        />
      )}
      <HeatLegend heat={heat} {...view} />
      {showsGaze && <GazeLegend colorBy={colorBy} endMs={endMs} />}
      {showsGaze && stimulus.unit === 'px' && (
        <span>
          Duration
          {[100, 500].map((ms) => (
            <span key={ms} className="row" style={{ gap: 3 }}>
              <span className="size-key" style={{ width: 2 * radiusOf(ms) * radiusScale, aspectRatio: 1 }} />
              {ms} ms
            </span>
          ))}
        </span>
      )}
      {(stimulus.unit === 'm' || layer === 'none') && (
        <span>
          {formatNumber(stimulus.size.width)} by {formatNumber(stimulus.size.height)} {stimulus.unit}
          {stimulus.unit === 'm' && ', north at the top'}
        </span>
      )}
    </div>
  );
}
