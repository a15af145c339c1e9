import { ScanEye } from 'lucide-react';
import { z } from 'zod';
import { colorByControl, colorBySchema } from '@/app/charts/colors';
import { defineView } from '@/app/charts/view';
import { LAYER_NAMES, LAYERS } from './layers';

const settings = z.object({
  layer: z.enum(LAYER_NAMES).catch('gaze'),
  colorBy: colorBySchema,
  markSize: z.number().min(0.3).max(3).catch(1),
  weight: z.enum(['duration', 'count']).catch('duration'),
  kernel: z.number().min(0.5).max(8).catch(2),
  /** Ids of the groups that the difference compares; by default the first two. */
  groupA: z.string().catch(''),
  groupB: z.string().catch(''),
  trailS: z.number().min(0.2).max(10).catch(1),
  fade: z.number().min(0).max(1).catch(0.35),
  saccades: z.boolean().catch(true),
  aois: z.boolean().catch(true),
});

export type StimulusSettings = z.infer<typeof settings>;

export const stimulusView = defineView({
  id: 'stimulus',
  title: 'Stimulus',
  icon: ScanEye,
  summary: 'Where did people look? Scanpaths and heat maps, and the tools to draw AOIs.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'In the gaze plot, a circle is a fixation with an area in proportion to its duration, numbered when there are few. The heat map shows how much fixation time, or how many fixations, a scanpath has near each point, on average. The difference subtracts one group’s map from another’s. During replay, all show only the last moments.',
    'Drag to pan, scroll to zoom, and click a fixation to select its participant. Choose a shape in the toolbar to draw an area of interest (AOI); click one to move it or its handles. On a polygon, drag the middle of a side for a new corner, and Alt-click a corner to remove it. On a video, moving an AOI sets a keyframe at the playhead.',
    'By keyboard: Enter places the chosen shape. On an AOI or a corner, arrow keys move it (Shift for larger steps), Alt with arrow keys resizes, and Delete removes. Elsewhere they pan, and + and − zoom.',
  ],
  settings,
  controls: {
    layer: { label: 'Show', kind: 'choice', options: LAYERS },
    colorBy: colorByControl,
    markSize: { label: 'Fixation size', kind: 'range', min: 0.3, max: 3, step: 0.1 },
    saccades: { label: 'Saccades', kind: 'switch' },
    weight: { label: 'Heat by', kind: 'choice', options: { duration: 'Fixation time', count: 'Fixation count' } },
    kernel: { label: 'Kernel (% of size)', kind: 'range', min: 0.5, max: 8, step: 0.25 },
    trailS: { label: 'Replay trail (s)', kind: 'range', min: 0.2, max: 10, step: 0.2 },
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./stimulus-view')).StimulusView,
});
