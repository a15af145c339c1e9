import { GROUP_COLORS } from '@/collab/palette';
import type { ColorBy } from '@/engine/gaze/view-models';
import { clamp } from '@/engine/numbers';
import { NO_GROUP_COLOR, type Participant } from '@/engine/study/participants';
import type { Control } from './view';

export type Rgb = [red: number, green: number, blue: number];

/** From the plasma scale, without its palest part, which would vanish on a white stimulus. */
export const TIME_RAMP = ['#4a2fbd', '#9c2a9e', '#d8576b', '#f89540'];

export const colorByControl: Control = {
  label: 'Colour by',
  kind: 'choice',
  options: {
    auto: 'Group or condition, if any',
    participant: 'Participant',
    group: 'Group or condition',
    time: 'Time',
  },
};

export const resolveColorBy = (colorBy: ColorBy, hasGroups: boolean): Exclude<ColorBy, 'auto'> =>
  colorBy !== 'auto' ? colorBy : hasGroups ? 'group' : 'participant';

export const participantColor = (participant: Participant, byGroup: boolean): string =>
  byGroup ? (participant.group?.color ?? NO_GROUP_COLOR) : participant.color;

/** The colours that the clusters will have as groups. */
export const clusterColor = (index: number): string => GROUP_COLORS[index % GROUP_COLORS.length];

export function toRgb(hex: string): Rgb {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

const TIME_STOPS = TIME_RAMP.map(toRgb);

/** The colour a share of the way along evenly spaced stops. */
export function rampColor(stops: readonly Rgb[], share: number): Rgb {
  const position = clamp(share, 0, 1) * (stops.length - 1);
  const [from, to] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
  const mix = (channel: number): number => from[channel] + (to[channel] - from[channel]) * (position % 1);
  return [mix(0), mix(1), mix(2)];
}

export const timeColor = (share: number): Rgb => rampColor(TIME_STOPS, share);
