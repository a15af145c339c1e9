import { Box } from 'lucide-react';
import { colorByControl } from '@/app/charts/colors';
import { defineView } from '@/app/charts/view';
import { spaceTimeCubeModel } from '@/engine/gaze/cube-view-model';

export const spaceTimeCubeView = defineView(spaceTimeCubeModel, {
  icon: Box,
  summary: 'Where and when? Gaze rises through time above the stimulus.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'The stimulus is the floor, and time runs upwards. With many scanpaths, you see their density: a solid shape is where and when gaze gathers most, within a haze where it is less dense. A tall shape is a place that held attention, and a slanted one is attention moving on. The legend gives the share of scanpaths that look near there at once. Each group or condition has its own colour.',
    'Pale columns are AOIs, or tubes if they move. On a video, a line around the cube marks each cut, and the first frame of each shot stands beside it, with its AOIs. Click one to bring it into the cube. During replay, the stimulus rises with the playhead.',
    'Up to five scanpaths are drawn as lines, so select someone to follow them through the density. A fixation is an upright stroke, as long as its duration, and thin lines are saccades. The far walls show their x and y over time.',
    'Drag or use the arrow keys to turn the cube, and scroll or press + and − to zoom. Hover over a shape for its shares, and click it to move the playhead there. Click a fixation to select its participant. What is outside the time window turns grey. With time as a share, all scanpaths are equally tall, and moving AOIs and the playhead are left out.',
  ],
  controls: {
    show: {
      label: 'Show',
      kind: 'choice',
      options: { auto: 'What can be read', density: 'Density', lines: 'Lines', both: 'Density and lines' },
    },
    time: { label: 'Time', kind: 'choice', options: { absolute: 'Seconds', normalised: 'Share of each scanpath' } },
    colorBy: colorByControl,
    solid: {
      label: 'Solid (% of gaze)',
      kind: 'range',
      min: 5,
      max: 60,
      step: 5,
      when: ['show', 'auto', 'density', 'both'],
    },
    smoothing: {
      label: 'Smoothing (%)',
      kind: 'range',
      min: 1.5,
      max: 6,
      step: 0.5,
      when: ['show', 'auto', 'density', 'both'],
    },
    keyFrames: { label: 'Frames at the cuts', kind: 'switch' },
    walls: { label: 'Lines on the walls', kind: 'switch' },
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    saccades: { label: 'Saccades', kind: 'switch' },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./space-time-cube-view')).SpaceTimeCubeView,
});
