import { Box } from 'lucide-react';
import { z } from 'zod';
import { colorByControl, colorBySchema } from '@/app/views/colors';
import { defineView } from '@/app/views/view';

const settings = z.object({
  colorBy: colorBySchema,
  fade: z.number().min(0).max(1).catch(0.2),
  saccades: z.boolean().catch(true),
  aois: z.boolean().catch(true),
});

export type CubeSettings = z.infer<typeof settings>;

export const cubeView = defineView({
  id: 'cube',
  title: 'Space-time cube',
  icon: Box,
  help: [
    'The stimulus is the floor, and time runs upwards. A fixation is an upright stroke, as long as its duration; thin lines are the saccades between them. AOIs rise as columns, so a stroke inside a column is a look at that AOI.',
    'Drag or use the arrow keys to turn the cube, and scroll or press + and − to zoom. Click a fixation to select its participant. What is not selected, or is outside the time window, turns faint.',
  ],
  settings,
  controls: {
    colorBy: colorByControl,
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    saccades: { label: 'Saccades', kind: 'switch' },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./cube-view')).CubeView,
});
