import { ScanEye } from 'lucide-react';
import { z } from 'zod';
import { colorByControl, colorBySchema } from '@/app/views/colors';
import { defineView } from '@/app/views/view';

const settings = z.object({
  colorBy: colorBySchema,
  markSize: z.number().min(0.3).max(3).catch(1),
  fade: z.number().min(0).max(1).catch(0.35),
  saccades: z.boolean().catch(true),
  aois: z.boolean().catch(true),
});

export type StimulusSettings = z.infer<typeof settings>;

export const stimulusView = defineView({
  id: 'stimulus',
  title: 'Stimulus',
  icon: ScanEye,
  help: [
    'Each circle is a fixation, with an area in proportion to its duration. Lines are the saccades between them. Click a fixation to select its participant.',
    'Drag to pan, and scroll to zoom. Choose a shape in the toolbar to draw an area of interest (AOI). For a polygon, click each corner, then the first again or press Enter. Click an AOI to select it; then drag it or its handles.',
    'By keyboard: Enter places the chosen shape or pin. On an AOI, arrow keys move it (Shift for larger steps), Alt with arrow keys resizes it, and Delete removes it. Elsewhere they pan, and + and − zoom.',
  ],
  settings,
  controls: {
    colorBy: colorByControl,
    markSize: { label: 'Fixation size', kind: 'range', min: 0.3, max: 3, step: 0.1 },
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    saccades: { label: 'Saccades', kind: 'switch' },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./stimulus-view')).StimulusView,
});
