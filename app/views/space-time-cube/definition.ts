import { Box } from 'lucide-react';
import { colorByControl } from '@/app/charts/colors';
import { defineView } from '@/app/charts/view';
import { spaceTimeCubeModel } from '@/engine/gaze/view-models';

export const spaceTimeCubeView = defineView(spaceTimeCubeModel, {
  icon: Box,
  summary: 'Where and when? Scanpaths rise through time above the stimulus.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'The stimulus is the floor, and time runs upwards. A fixation is an upright stroke, as long as its duration; thin lines are the saccades between them. AOIs rise as columns, or as tubes if they move, so a stroke inside one is a look at that AOI. The far walls show x and y over time. During replay, the stimulus rises with the playhead.',
    'Drag or use the arrow keys to turn the cube, and scroll or press + and − to zoom. Click a fixation to select its participant. What is not selected, or is outside the time window, turns faint. With time as a share, all scanpaths are equally tall, and moving AOIs and the playhead are left out.',
  ],
  controls: {
    time: { label: 'Time', kind: 'choice', options: { absolute: 'Seconds', normalised: 'Share of each scanpath' } },
    colorBy: colorByControl,
    walls: { label: 'Wall projections', kind: 'switch' },
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    saccades: { label: 'Saccades', kind: 'switch' },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./space-time-cube-view')).SpaceTimeCubeView,
});
