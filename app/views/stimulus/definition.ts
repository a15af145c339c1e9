import { ScanEye } from 'lucide-react';
import { colorByControl } from '@/app/charts/colors';
import { onVideoControl } from '@/app/charts/stimulus/time-choice';
import { defineView } from '@/app/charts/view';
import { stimulusModel } from '@/engine/gaze/view-models';
import { LAYERS } from './layers';

export const stimulusView = defineView(stimulusModel, {
  icon: ScanEye,
  summary: 'Where did people look? Scanpaths and heat maps, and the tools to draw AOIs.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'In the gaze plot, a circle is a fixation with an area in proportion to its duration, numbered when there are few, and a line is a saccade. Colour is the participant, or their group. Named outlines are AOIs. The heat map shows how much fixation time, or how many fixations, a scanpath has near each point, on average. The difference subtracts one group’s map from another’s. During replay, all show only the last moments.',
    'On a video, only gaze that belongs to the frame is drawn. The gaze plot opens with the first second, and follows the playhead from there. A heat map opens with the first shot, if the video has cuts. Click a shot on the timeline to see all of its gaze. The legend names the part that is shown, and offers the others.',
    'Drag to pan, scroll to zoom, and click a fixation to select its participant. Choose a shape in the toolbar to draw an area of interest (AOI); click one to move it or its handles. On a polygon, drag the middle of a side for a new corner, and Alt-click a corner to remove it. On a video, moving an AOI sets a keyframe at the playhead.',
    'By keyboard: Enter places the chosen shape. On an AOI or a corner, arrow keys move it (Shift for larger steps), Alt with arrow keys resizes, and Delete removes. Elsewhere they pan, and + and − zoom.',
  ],
  controls: {
    layer: { label: 'Show', kind: 'choice', options: LAYERS },
    colorBy: colorByControl,
    markSize: { label: 'Fixation size', kind: 'range', min: 0.3, max: 3, step: 0.1 },
    saccades: { label: 'Saccades', kind: 'switch' },
    weight: { label: 'Heat by', kind: 'choice', options: { duration: 'Fixation time', count: 'Fixation count' } },
    kernel: { label: 'Kernel (% of size)', kind: 'range', min: 0.5, max: 8, step: 0.25 },
    onVideo: onVideoControl,
    trailS: { label: 'Replay trail (s)', kind: 'range', min: 0.2, max: 10, step: 0.2 },
    fade: { label: 'Fade the image', kind: 'range', min: 0, max: 1, step: 0.05 },
    aois: { label: 'AOIs', kind: 'switch' },
  },
  load: async () => (await import('./stimulus-view')).StimulusView,
});
