import { capitalize, formatMoment } from '@/app/ui/format';
import { views } from '@/app/views/registry';
import { VIEW } from '@/collab/history/differences';
import type { VersionHeading } from './entries';

export const sentenceOf = ({ text, view }: { text: string; view?: string | null }): string =>
  capitalize(view ? text.replace(VIEW, views.find(({ id }) => id === view)?.title ?? 'a view') : text);

export const titleOf = ({ name, createdAt }: Pick<VersionHeading, 'name' | 'createdAt'>): string =>
  name ?? `Automatic version of ${formatMoment(Date.parse(createdAt))}`;
