import type { ReactNode } from 'react';
import type { Control } from '@/app/charts/view';
import { Select } from '@/app/ui/fields';
import { describeTime, onVideoSchema, type OnVideo, type TimeInView } from '@/engine/shots/time-in-view';

const MODES = { moment: 'At the playhead', shot: 'Shot in view', all: 'All scenes' };

export const onVideoControl: Control = {
  label: 'On a video',
  kind: 'choice',
  options: { auto: 'As suits the view', ...MODES },
};

/** Says in a legend which part of a video is drawn, and offers the others. `detail` replaces the times. */
export function TimeChoice({
  time,
  detail,
  onChange,
}: {
  time: TimeInView;
  detail?: string;
  onChange(mode: OnVideo): void;
}): ReactNode {
  if (!time.mode) return null;
  const text = detail ?? describeTime(time) ?? undefined;
  return (
    <span className="time-choice">
      <Select
        bare
        small
        label="Part of the video"
        value={time.mode}
        options={Object.entries(MODES)}
        onChange={(mode) => onChange(onVideoSchema.parse(mode))}
      />
      <span className="clip numeric" title={text}>
        {text}
      </span>
    </span>
  );
}
