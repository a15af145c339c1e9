import { pairsTable } from '@/app/charts/results';
import type { Results } from '@/app/model/results';
import { formatRange } from '@/app/ui/format';
import { describeSimilarity, UNITS } from './settings';
import type { Comparison } from './use-comparison';

export const radialResults = ({ entries, similarity, settings, ranges }: Comparison): Results => ({
  tables: {
    Transitions: () => ({
      columns: ['graph', 'aoi', 'to_aoi', 'count'],
      rows: entries.flatMap(({ name, graph }) => graph.edges.map(({ from, to, count }) => [name, from, to, count])),
    }),
    'Dwell times': () => ({
      columns: ['graph', 'aoi', 'dwell_ms'],
      rows: entries.flatMap(({ name, graph }) => graph.nodes.map(({ aoi, dwellMs }) => [name, aoi, dwellMs])),
    }),
    Similarities: () =>
      pairsTable(
        'graph',
        entries.map(({ name }) => name),
        (p, q) => similarity[p][q],
      ),
  },
  method: () =>
    `A radial transition graph (Blascheck et al. 2017) was made for each ${UNITS[settings.unit].toLowerCase()}, ${settings.other ? 'with' : 'without'} “other”${ranges ? `, over ${ranges.map(formatRange).join(' and ')}` : ''}. Sectors are ${settings.sectors === 'equal' ? 'equal' : 'as large as their share of the dwell time'}. Graphs were compared by ${describeSimilarity(settings)}.`,
  sources: ['blascheck'],
});
