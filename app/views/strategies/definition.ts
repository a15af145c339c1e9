import { UsersRound } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { strategiesModel } from '@/engine/strategies/view-model';

export const strategiesView = defineView(strategiesModel, {
  icon: UsersRound,
  summary: 'Are there groups of participants, and what sets each apart?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Every two participants are compared on each stimulus that both saw, by one of four methods. Outliers are set aside, and the best division of the others is tested against data of the same spread that has no groups. “No evidence of groups” is a common answer, and a result.',
    'A card shows a group: its most typical member’s scanpath and the transitions of all its members, both on the open stimulus, and what sets it apart over all stimuli. The groups were chosen to differ, so these sentences describe them and test nothing.',
    'Stability says how well a group, or a member’s place in it, survives when a quarter of the participants is left out at random. A member is doubtful below 75%, or if another method puts them elsewhere. People lists where each method puts everyone.',
  ],
  controls: {
    stimuli: { label: 'Compare on', kind: 'choice', options: { all: 'All stimuli', current: 'The open stimulus' } },
    cards: {
      label: 'Cards for',
      kind: 'choice',
      options: { found: 'The groups found', grouping: 'The grouping in use' },
    },
  },
  load: async () => (await import('./strategies-view')).StrategiesView,
});
