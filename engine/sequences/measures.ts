// The three measures behind one face: what each compares of a scanpath, and how two are scored and aligned.
import { z } from 'zod';
import type { AnalysisInput } from '@/engine/analysis';
import { dwellsIn, otherParameter, trackOf, withoutOther, type Dwell } from '@/engine/dwells/dwells';
import { InputError } from '@/engine/input-error';
import { mean } from '@/engine/numbers';
import { numberFrom, onOff, sizeParameter, stimulusSize } from '@/engine/parameters';
import { editScoring, type Scoring } from './alignment';
import type { SymbolString } from './levenshtein';
import { DIMENSIONS, type MultiMatch } from './multimatch';
import { simplify, stopsOf, type Stop } from './saccade-vectors';
import { defaultThreshold, placeOf, scanMatchScoring } from './scanmatch';

export const sequenceParameters = z.object({
  measure: z.enum(['levenshtein', 'scanmatch', 'multimatch']).default('levenshtein').describe('how two are compared'),
  other: otherParameter,
  binMs: numberFrom(0).default(0).describe('repeat a dwell once for each such span of it; 0 counts it once'),
  threshold: numberFrom(0)
    .default(0)
    .describe('scanmatch: the distance at which AOIs stop being alike; 0 is twice the SD of saccade lengths'),
  gapCost: numberFrom(0)
    .max(100, 'must be at most 100')
    .default(0)
    .describe('scanmatch: the cost of a gap, where a match scores 1'),
  dimension: z
    .enum(['mean', ...DIMENSIONS])
    .default('mean')
    .describe('multimatch: which of its scores is the similarity'),
  simplify: onOff.default('off').describe('multimatch: whether to simplify the scanpaths first'),
  simplifyDegrees: numberFrom(0).default(45).describe('multimatch: join saccades that turn by less'),
  simplifyMs: numberFrom(0).default(300).describe('multimatch: only across fixations shorter than this'),
  simplifyPx: numberFrom(0).optional().describe('multimatch: join shorter saccades (default: a tenth of the diagonal)'),
  size: sizeParameter,
});

export type SequenceParameters = z.infer<typeof sequenceParameters>;

export interface AoiSequences {
  /** For each scanpath, the dwell that each symbol stands for. */
  steps: Dwell[][];
  symbols: SymbolString[];
  scoring: Scoring;
  /** ScanMatch's threshold, as it was used. */
  threshold: number;
}

const MAX_SYMBOLS = 100_000;

export function aoiSequences(
  { scanpaths, aois, timeWindow }: AnalysisInput,
  options: SequenceParameters,
): AoiSequences {
  const tracks = scanpaths.map((path) => trackOf(path, aois));
  const repeats = ({ dwellMs }: Dwell): number =>
    options.binMs > 0 ? Math.max(1, Math.round(dwellMs / options.binMs)) : 1;
  const steps = tracks.map((track) => {
    const all = dwellsIn(track, timeWindow);
    const dwells = options.other === 'drop' ? withoutOther(all) : all;
    if (options.binMs > 0 && dwells.reduce((total, dwell) => total + repeats(dwell), 0) > MAX_SYMBOLS)
      throw new InputError(`Bins of ${options.binMs} ms make the sequences too long to compare. Choose longer ones.`);
    return dwells.flatMap((dwell) => new Array<Dwell>(repeats(dwell)).fill(dwell));
  });
  const names = [...new Set(steps.flatMap((dwells) => dwells.map(({ aoi }) => aoi)))];
  const ids = new Map(names.map((name, id) => [name, id]));
  const symbols = steps.map((dwells) => Int32Array.from(dwells, ({ aoi }) => ids.get(aoi) ?? 0));
  if (options.measure !== 'scanmatch') return { steps, symbols, scoring: editScoring(names.length), threshold: 0 };
  const threshold = options.threshold || defaultThreshold(scanpaths);
  const places = names.map((name) => placeOf(name, aois, tracks));
  return { steps, symbols, scoring: scanMatchScoring(places, threshold, options.gapCost), threshold };
}

export interface SaccadeSequences {
  stops: (readonly Stop[])[];
  diagonal: number;
}

export function saccadeSequences(input: AnalysisInput, options: SequenceParameters): SaccadeSequences {
  const { scanpaths, timeWindow } = input;
  const { width, height } = stimulusSize(input, options.size);
  const diagonal = Math.hypot(width, height);
  const limits = {
    degrees: options.simplifyDegrees,
    durationMs: options.simplifyMs,
    amplitude: options.simplifyPx ?? diagonal / 10,
  };
  const stops = scanpaths.map((path) => stopsOf(path, timeWindow));
  return { stops: options.simplify === 'on' ? stops.map((each) => simplify(each, limits)) : stops, diagonal };
}

export const scoreOf = (scores: MultiMatch['scores'], dimension: SequenceParameters['dimension']): number =>
  dimension === 'mean' ? mean(Object.values(scores)) : scores[dimension];
