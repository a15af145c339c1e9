import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { RowModes } from '@/app/charts/row-modes';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { IconButton } from '@/app/ui/icon-button';
import { formatSeconds } from '@/engine/number-format';
import { listSome } from '@/engine/words';
import type { TransitionStep } from './steps';
import type { GraphComparison } from './use-comparison';

/** The choice of slider, and the button that animates it. Both sliders move with the shared playhead. */
export function SliderModes({ comparison: { settings, set } }: { comparison: GraphComparison }): ReactNode {
  const { playback } = useLocal();
  const playing = useStore(playback.playing);
  const time = useStore(playback.time);
  return (
    <RowModes
      label="Slider"
      modes={[
        ['time', 'Time'],
        ['transition', 'Transition'],
      ]}
      value={settings.slider}
      onChange={(mode) => {
        if (mode === 'time' && !playing) playback.end();
        set('slider', mode);
      }}
    >
      <span className="grow" />
      {time !== null && settings.slider === 'time' && (
        <button className="button quiet small numeric" title="Show all of it again" onClick={() => playback.end()}>
          Up to {formatSeconds(time, 1)} ×
        </button>
      )}
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause the animation' : 'Animate'}
        onClick={() => playback.toggle()}
      />
    </RowModes>
  );
}

/** `current` is the index of the step that the playhead last passed, or −1. */
export function TransitionSlider({
  steps,
  current,
  names,
}: {
  steps: readonly TransitionStep[];
  current: number;
  names: readonly string[];
}): ReactNode {
  const { playback } = useLocal();
  const made = steps[current]?.transitions.map(
    ({ from, to, side }) => `${names.length > 1 ? `${names[side]}: ` : ''}${from} → ${to}`,
  );
  const text = made
    ? `${current + 1} of ${steps.length}, ${listSome(made, 2)}`
    : steps.length > 0
      ? 'Move the slider to step through the transitions'
      : 'No transitions';
  return (
    <div className="transition-slider">
      <input
        type="range"
        aria-label="Transition"
        aria-valuetext={text}
        max={steps.length}
        value={current + 1}
        onChange={({ target: { valueAsNumber: step } }) =>
          step > 0 ? playback.seek(steps[step - 1].ms) : playback.end()
        }
      />
      <p className="clip muted" title={text}>
        {text}
      </p>
    </div>
  );
}
