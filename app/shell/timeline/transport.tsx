import { Pause, Play, Square, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { formatSeconds } from '@/engine/number-format';
import type { Stimulus } from '@/engine/study/catalog';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 16, 64];

/** The start of the next or the previous video frame, or without a video a tenth of a second on. */
export function stepped(ms: number, direction: number, { media }: Stimulus): number {
  const stepMs = media?.video ? 1000 / media.video.frameRate : 100;
  return Math.ceil((Math.floor(ms / stepMs + 1e-6) + direction) * stepMs);
}

/** The start of the video's frame at a time, or the nearest millisecond where there is no video. */
export const onFrame = (ms: number, stimulus: Stimulus): number =>
  stimulus.media?.video ? stepped(ms, 0, stimulus) : Math.round(ms);

function Clock(): ReactNode {
  const time = useStore(useLocal().playback.time);
  return (
    <span className="grow numeric muted" role="timer" aria-label="Playhead time">
      {time === null ? 'Replay' : formatSeconds(time)}
    </span>
  );
}

export function Transport(): ReactNode {
  const { playback } = useLocal();
  const { stimulus } = useScene();
  const playing = useStore(playback.playing);
  const { playhead } = useStore(useStudy().session.focus);
  const unit = stimulus.media?.video ? 'frame' : 'tenth of a second';
  const step = (direction: number): void => playback.seek(stepped(playback.moment, direction, stimulus));
  return (
    <div className="transport field">
      <div className="row">
        <IconButton icon={StepBack} label="Step back" hint={`Back one ${unit}`} onClick={() => step(-1)} />
        <IconButton
          className="play"
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          onClick={() => playback.toggle()}
        />
        <IconButton icon={StepForward} label="Step forward" hint={`On one ${unit}`} onClick={() => step(1)} />
        <IconButton
          icon={Square}
          label="End the replay"
          hint={`End the replay, and ${stimulus.media?.video ? 'go back to the start' : 'show all fixations'}`}
          disabled={!playhead}
          onClick={() => playback.end()}
        />
      </div>
      <div className="row">
        <Clock />
        <Select
          bare
          label="Speed"
          value={String(playhead?.speed ?? 1)}
          options={SPEEDS.map((speed) => [String(speed), `${speed}×`])}
          onChange={(speed) => playback.setSpeed(Number(speed))}
        />
      </div>
    </div>
  );
}
