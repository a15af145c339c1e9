import { LifeBuoy } from 'lucide-react';
import { z } from 'zod';
import { defineView } from '@/app/views/view';

const settings = z.object({
  sectors: z.enum(['dwell', 'equal']).catch('dwell'),
  other: z.boolean().catch(true),
  order: z.enum(['list', 'similarity']).catch('list'),
});

export type RadialSettings = z.infer<typeof settings>;

export const radialView = defineView({
  id: 'radial',
  title: 'Transition graphs',
  icon: LifeBuoy,
  help: [
    'Each ring is one scanpath. Its sectors are the AOIs, clockwise from the top in the order of the list on the left, and as large as their share of the dwell time.',
    'An arc is a transition. It leaves an AOI at the black dot and enters another at the white dot. Its width grows with the logarithm of how often it was made.',
    'Select a participant, and the others are shaded by their similarity to that one: 1 for the same transitions equally often, 0 for none in common. In a wide panel, the selected graph is also shown large, with its numbers; click its sectors and arcs to highlight them in every view.',
  ],
  settings,
  controls: {
    sectors: { label: 'Sectors', kind: 'choice', options: { dwell: 'By dwell time', equal: 'Equal' } },
    order: { label: 'Order', kind: 'choice', options: { list: 'As in the list', similarity: 'Most similar first' } },
    other: { label: 'Count "other"', kind: 'switch' },
  },
  load: async () => (await import('./radial-view')).RadialView,
});
