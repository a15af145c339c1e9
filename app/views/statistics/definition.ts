import { Sigma } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { statisticsModel } from '@/engine/statistics/view-model';

export const statisticsView = defineView(statisticsModel, {
  icon: Sigma,
  summary: 'Do groups or conditions differ? Tests, effect sizes and confidence intervals.',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each dot is a participant: the mean of their scanpaths in that group or condition. The bar beside them is the mean with its 95% confidence interval. Where the same people are in every condition, lines join their dots and the tests are paired.',
    'Each comparison has a test of means and a test of ranks. Decide which to report before you look. Effects are of the first less the second. Holm’s p corrects for all the pairs and metrics in the table; trying others in turn is not corrected for.',
    'With a second or a third factor, it is an ANOVA. Lines that are not parallel suggest an interaction. The follow-ups compare the first factor’s levels at each level of the others.',
    'A similarity is tested by shuffling the groups 9,999 times. Its dots show how much more alike each participant is to their own group than to the others.',
  ],
  controls: {
    stimuli: { label: 'Stimuli', kind: 'choice', options: { all: 'All', current: 'The open one' } },
    seed: { label: 'Seed of the permutations', kind: 'range', min: 1, max: 100, step: 1 },
  },
  load: async () => (await import('./statistics-view')).StatisticsView,
});
