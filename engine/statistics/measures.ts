// What groups can be compared in.
import { AOI_METRIC_NAMES, METRIC_NAMES } from '@/engine/metrics/names';
import { SIMILARITIES, type Similarity } from './measuring';

export interface Measure {
  id: string;
  kind: 'metric' | 'aoi' | 'similarity';
  key: string;
  name: string;
  unit: string;
}

const SIMILARITY_NAMES: Record<Similarity, string> = {
  transitions: 'Transition graphs',
  levenshtein: 'Levenshtein',
  scanmatch: 'ScanMatch',
  multimatch: 'MultiMatch',
  flow: 'Flow maps',
  metrics: 'All 16 metrics',
};

const measure = (kind: Measure['kind'], key: string, name: string, unit = ''): Measure => ({
  id: `${kind}/${key}`,
  kind,
  key,
  name,
  unit,
});

export const MEASURES: Measure[] = [
  ...Object.entries(METRIC_NAMES).map(([key, [name, unit]]) => measure('metric', key, name, unit)),
  ...Object.entries(AOI_METRIC_NAMES).map(([key, [name, unit]]) =>
    measure('aoi', key, name, unit === 'ms' ? unit : ''),
  ),
  ...SIMILARITIES.map((key) => measure('similarity', key, SIMILARITY_NAMES[key])),
];

/** A grouping's record of how it was made is in sentences, which name the metrics and the similarity. */
function wasMadeFrom(method: string, { kind, key, name }: Measure, aoi: string): boolean {
  if (kind === 'similarity')
    return key === 'metrics' ? method.includes('Metrics of ') : method.toLowerCase().includes(name.toLowerCase());
  const axis = kind === 'aoi' ? `${name}: ${aoi}` : name;
  // Stored groupings can call the time to first fixation by a shorter name.
  const said = method.replaceAll('First fixation: ', `${AOI_METRIC_NAMES.firstFixationMs[0]}: `);
  return [' × ', ' from '].some((after) => said.includes(axis + after));
}

/** Groups that were made to differ in something will differ in it, by chance too. `method` says how they were made. */
export function circularity(method: string, tested: readonly Measure[], aoi: string): string | undefined {
  const same = tested.filter((each) => wasMadeFrom(method, each, aoi)).map(({ name }) => name);
  if (same.length > 0)
    return `These groups were made from the very thing that is tested (${same.join(', ')}), so they are bound to differ in it. Its p means nothing: do not report it as evidence.`;
  return /linkage on|^Those with|Outliers were set aside/.test(method)
    ? 'These groups were found in the same recordings, so whatever goes with the measure that made them will differ too. Read p as exploratory.'
    : undefined;
}
