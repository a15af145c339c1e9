import { ChartSpline } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { timeCourseModel } from '@/engine/time-course/view-model';

export const timeCourseView = defineView(timeCourseModel, {
  icon: ChartSpline,
  summary: 'When do conditions differ in their looks, pupil size or a metric?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each line is the mean of the participants in one group or condition, over all stimuli, and its band the 95% confidence interval. Time counts from the event that opens the period, which you choose above the board. The strip below shows how many trials stand behind each bin.',
    'A bar above the lines marks a run of bins in which the two levels differ. It is solid if shuffling the participants seldom gives so large a run. That shows that they differ somewhere, and not when the difference begins or ends.',
    'Drag sideways to set the open stimulus’s time window for the other views. For pupil size, Cleaning shows what is dropped and interpolated in single trials.',
  ],
  controls: {
    binMs: {
      label: 'Bins',
      kind: 'choice',
      options: { 20: '20 ms', 50: '50 ms', 100: '100 ms', 200: '200 ms', 500: '500 ms', 1000: '1 s' },
    },
    of: {
      label: 'Looks as a share of',
      kind: 'choice',
      options: { period: 'All time', gaze: 'The time with gaze', aois: 'The time on any AOI' },
    },
    windowMs: { label: 'Window of a metric (ms)', kind: 'range', min: 200, max: 5000, step: 100 },
    toTheEnd: { label: 'Go on after half of the trials have ended', kind: 'switch' },
  },
  load: async () => (await import('./time-course-view')).TimeCourseView,
});
