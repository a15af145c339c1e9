import { Grid3x3 } from 'lucide-react';
import { defineView } from '@/app/charts/view';
import { MEASURES, sequenceSimilarityModel } from '@/engine/sequences/view-model';

export const sequenceSimilarityView = defineView(sequenceSimilarityModel, {
  icon: Grid3x3,
  summary: 'Whose scanpaths are alike, by Levenshtein, ScanMatch or MultiMatch?',
  preview: new URL('./preview.webp', import.meta.url),
  help: [
    'Each cell says how alike two scanpaths are in the order of their looks. Rows are clustered, so that alike ones form the outlined blocks along the diagonal. Click a cell to see the two aligned, or drag over several to select their participants.',
    'Levenshtein counts the insertions, deletions and changes that turn one sequence of AOIs into the other. ScanMatch also gives credit where one looked at an AOI near the other one’s.',
    'MultiMatch needs no AOIs. It matches the saccades by their shape, and then compares them in vector, direction, length, position and fixation duration. Its scores lie close together, so read them against each other.',
  ],
  controls: {
    measure: { label: 'Measure', kind: 'choice', options: MEASURES },
    order: { label: 'Order', kind: 'choice', options: { cluster: 'By clustering', list: 'As in the list' } },
    other: { label: 'Count "other"', kind: 'switch', when: ['measure', 'levenshtein', 'scanmatch'] },
    binMs: {
      label: 'Count a dwell',
      kind: 'choice',
      options: { 0: 'Once', ...Object.fromEntries([50, 100, 250, 500, 1000].map((ms) => [ms, `For each ${ms} ms`])) },
      when: ['measure', 'levenshtein', 'scanmatch'],
    },
    threshold: {
      label: 'Alike within (0: automatic)',
      kind: 'range',
      min: 0,
      max: 2000,
      step: 25,
      when: ['measure', 'scanmatch'],
    },
    gapCost: { label: 'Cost of a gap', kind: 'range', min: 0, max: 1, step: 0.05, when: ['measure', 'scanmatch'] },
    dimension: {
      label: 'Score',
      kind: 'choice',
      options: {
        mean: 'Mean of all five',
        vector: 'Vector',
        direction: 'Direction',
        length: 'Length',
        position: 'Position',
        duration: 'Duration',
      },
      when: ['measure', 'multimatch'],
    },
    simplify: { label: 'Simplify first', kind: 'switch', when: ['measure', 'multimatch'] },
  },
  load: async () => (await import('./sequence-similarity-view')).SequenceSimilarityView,
});
