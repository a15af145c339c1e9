import { simulateDemo } from '@/engine/demo/study';
import type { Person } from './person';

/** Every view, under the first of the starting boards that has it. */
export const VIEWS_BY_BOARD = {
  Overview: ['Stimulus', 'Scarf plot', 'Transition graphs'],
  Trials: ['Trials'],
  Attention: ['Attention over time', 'AOI metrics'],
  Sequences: ['Sequence similarity', 'Transition matrix', 'AOI timeline'],
  Trees: ['Transition trees'],
  Flow: ['Flow', 'Flow similarity'],
  Routes: ['Group Diagram'],
  'Space-time': ['Space-time cube'],
  Quality: ['Data quality'],
  Statistics: ['Statistics'],
  Table: ['Long table'],
  'Time course': ['Time course'],
  Groups: ['Strategies', 'Metrics', 'Clusters', 'Similarity by metric', 'Scanpaths'],
};

export const VIEWS = Object.values(VIEWS_BY_BOARD).flat();

/** The boards that have any of these views, each with those that it has. */
export const boardsWith = (views: string[]) =>
  Object.entries(VIEWS_BY_BOARD)
    .map(([board, titles]) => [board, titles.filter((title) => views.includes(title))] as const)
    .filter(([, titles]) => titles.length > 0);

export const slugOf = (title: string) => title.toLowerCase().replace(/\W+/g, '-');

/** The demo, with a group for each strategy that was planted in it. */
export async function openGroupedDemo(lab, person: Person) {
  await person.arriveInDemo(lab, 'Researcher');
  const planted = [...simulateDemo().planted];
  for (const station of ['North Gate', 'Central', 'Harbour'])
    await person.group(`Via ${station}`, ...planted.flatMap(([name, change]) => (change === station ? [name] : [])));
  await person.button(/Deselect/).click();
}
