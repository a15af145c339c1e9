import { Route } from 'lucide-react';
import { onVideoControl } from '@/app/charts/stimulus/time-choice';
import { defineView } from '@/app/charts/view';
import { groupDiagramModel } from '@/engine/group-diagram/view-model';

export const groupDiagramView = defineView(groupDiagramModel, {
  icon: Route,
  summary: 'Which few routes stand for all scanpaths?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'A few stretches of real scanpaths, the representatives, stand for all of them. Nothing is averaged or moved. The strong lines are the main routes: they run where most gaze goes, and are as wide as the number of scanpaths that follow them closely. They stay the same as δ moves. Pale lines cover what is left, such as jumps back and detours, and are as wide as the number of scanpaths that need them. A ring marks where scanpaths start, and a square where they end. On a video, the diagram is of the shot in view, or of the seconds around the playhead.',
    'It comes with a guarantee: every scanpath can be followed through the diagram, from its start to its end, without ever being further than δ from it. Where a way changes from one representative to the next, a link joins them: solid if a fifth of the scanpaths take it, and dashed if it is all that ties a line to the map. A larger δ gives a simpler picture.',
    'Hover over a representative to see its members and the corridor of δ around it, and click it to select them. Select one participant to see their way through the diagram.',
    'The curve above the slider is the share of all fixations that each δ keeps. Where it bends, more detail begins to cost many more lines.',
  ],
  controls: {
    distance: {
      label: 'Distance',
      kind: 'choice',
      options: { frechet: 'Fréchet: at any speed', 'similar-time': 'At similar times', 'equal-time': 'At equal times' },
    },
    goal: {
      label: 'Aim at',
      kind: 'choice',
      options: { routes: 'A map of routes', segments: 'The fewest segments, as in the paper' },
    },
    colors: { label: 'Colour', kind: 'choice', options: { one: 'One for each pane', participant: 'By participant' } },
    windowMs: {
      label: 'Most time apart, ms',
      kind: 'range',
      min: 100,
      max: 10000,
      step: 100,
      when: ['distance', 'similar-time'],
    },
    onVideo: onVideoControl,
    fade: { label: 'Fade the stimulus', kind: 'range', min: 0, max: 1, step: 0.05 },
  },
  load: async () => (await import('./group-diagram-view')).GroupDiagramView,
});
