import { Waypoints } from 'lucide-react';
import { onVideoControl } from '@/app/charts/stimulus/time-choice';
import { defineView } from '@/app/charts/view';
import { flowModel } from '@/engine/flow/view-models';

export const flowView = defineView(flowModel, {
  icon: Waypoints,
  summary: 'Which ways does gaze travel? Bundled saccades, without AOIs.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Nearby fixations are drawn together into clusters, the dots, and then saccades that go the same way into bundles. Each strand is one saccade, so a wide bundle holds many. Saccades that come back the same way form a bundle of their own. Arrowheads point the way, and colour is the direction too, as the wheel shows, until you choose another.',
    'On a video, the flow is of the shot whose frame you see, at first the first one. Move the playhead to see another. Without cuts, it is of about five seconds at the playhead. The legend names the part that is shown.',
    'To see how the flow changes, choose phases in the legend. Each pane is then a stretch of time with equally many saccades, bundled by itself between the same clusters.',
    'The curves show how many saccades go from where to where, and not where the eye passed. Move the slider back to Raw to see what they were made from.',
    'Hover over a bundle to count its saccades and participants, and click it to select them. Click sectors of the colour wheel to keep only those directions.',
    'Streaks run along the flow, with their bright end in front. Choose a second group or participant to compare two flows: the map below them compares just what they show, and is red where they go the same way and blue where they go opposite ways.',
  ],
  controls: {
    onVideo: onVideoControl,
    width: { label: 'Bundle width', kind: 'range', min: 0, max: 3, step: 0.1 },
    dark: { label: 'Dark backdrop', kind: 'switch', when: ['layer', 'bundles', 'streaks'] },
    fade: { label: 'Fade the stimulus', kind: 'range', min: 0, max: 1, step: 0.05 },
    overlay: {
      label: 'Saccades on top',
      kind: 'switch',
      when: ['layer', 'streaks', 'fixations', 'saccades', 'horizontal', 'vertical'],
    },
    droplets: { label: 'Density of streaks', kind: 'range', min: 0.05, max: 1, step: 0.05, when: ['layer', 'streaks'] },
    animate: { label: 'Animate', kind: 'switch', when: ['layer', 'streaks'] },
  },
  load: async () => (await import('./flow-view')).FlowView,
});
