// The space-time cube: scanpaths as lines, or their density where lines could not be read.
import { z } from 'zod';
import type { Cell, Table } from '@/engine/csv';
import { formatNumber, formatPercent, formatSeconds } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { endMs as endOf, type KeyedScanpath } from '@/engine/recording/scanpath';
import { cohortsOf, everyone, inWords, ofCohort, theSelected, type Cohort, type People } from '@/engine/study/cohorts';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { fixationsOn, type Results } from '@/engine/study/results';
import { requirePositions, type ViewModel } from '@/engine/study/view-model';
import { colorBySchema } from './view-models';
import { levelsHolding, volumeOf, type Volume, type VolumeRequest } from './volume';

const spaceTimeCubeSettings = z.object({
  show: z.enum(['auto', 'lines', 'density', 'both']).catch('auto'),
  colorBy: colorBySchema,
  time: z.enum(['absolute', 'normalised']).catch('absolute'),
  /** In percent: the kernel's σ, and how much of all gaze the solid part of the density holds. */
  smoothing: z.number().min(1.5).max(6).catch(3),
  solid: z.number().min(5).max(60).catch(30),
  keyFrames: z.boolean().catch(true),
  walls: z.boolean().catch(true),
  fade: z.number().min(0).max(1).catch(0.2),
  saccades: z.boolean().catch(true),
  aois: z.boolean().catch(true),
});

export type SpaceTimeCubeSettings = z.infer<typeof spaceTimeCubeSettings>;
export type CubeDrawing = Exclude<SpaceTimeCubeSettings['show'], 'auto'>;

/** Lines can be followed while either number holds. */
const READABLE = { scanpaths: 5, fixations: 200 };

const areReadable = (paths: readonly KeyedScanpath[]): boolean =>
  paths.length <= READABLE.scanpaths || sum(paths.map(({ x }) => x.length)) <= READABLE.fixations;

/** By default, lines if they can be read. If only the selected ones can, they run through everyone's density. */
export function drawingOf(
  paths: readonly KeyedScanpath[],
  { show }: Pick<SpaceTimeCubeSettings, 'show'>,
  { selection }: Pick<ResolvedStudy, 'selection'>,
): CubeDrawing {
  if (show !== 'auto') return show;
  if (areReadable(paths)) return 'lines';
  const { participants, sequence, transition } = selection;
  const areFewSelected = participants.length > 0 && areReadable(ofCohort({ members: participants }, paths));
  return areFewSelected || sequence || transition ? 'both' : 'density';
}

/** Whose densities are drawn: each group's or condition's, or one of all. Without lines, a selection narrows them. */
export function densityCohorts(
  { colorBy }: Pick<SpaceTimeCubeSettings, 'colorBy'>,
  drawing: CubeDrawing,
  study: People & Pick<ResolvedStudy, 'selection'>,
): Cohort[] {
  if (drawing === 'lines') return [];
  const cohorts = colorBy === 'auto' || colorBy === 'group' ? cohortsOf(study) : [everyone(study)];
  const selected = new Set(study.selection.participants);
  if (drawing === 'both' || selected.size === 0) return cohorts;
  return cohorts.map((cohort) =>
    cohort.id === 'everyone'
      ? theSelected(study)
      : { ...cohort, members: cohort.members.filter((name) => selected.has(name)) },
  );
}

export function volumeRequest(
  paths: readonly KeyedScanpath[],
  { time, smoothing }: Pick<SpaceTimeCubeSettings, 'time' | 'smoothing'>,
  { stimulus, endMs, cuts }: Pick<ResolvedStudy, 'stimulus' | 'endMs' | 'cuts'>,
): VolumeRequest {
  const normalised = time === 'normalised';
  return {
    size: stimulus.size,
    endMs: normalised ? paths.reduce((end, path) => Math.max(end, endOf(path)), 1) : endMs,
    smoothing: smoothing / 100,
    cuts: normalised ? [] : cuts,
    normalised,
  };
}

export interface CohortVolume {
  cohort: Cohort;
  volume: Volume;
}

export interface Densities {
  request: VolumeRequest;
  volumes: CohortVolume[];
  /** The cohorts that have too few scanpaths for a density. */
  leftOut: Cohort[];
  /** The least values within the solid and within the haze. All volumes share them, so they can be compared. */
  levels: { solid: number; haze: number };
}

/** The haze holds this much of the gaze that the solid leaves. */
const HAZE_SHARE = 0.4;

/** Each fixation of a lone scanpath is a share of 100%, and would outshine what the larger cohorts have in common. */
const MIN_SCANPATHS = 3;

/** Null if no cohort has a scanpath. */
export function densitiesOf(
  paths: readonly KeyedScanpath[],
  cohorts: readonly Cohort[],
  request: VolumeRequest,
  solidPercent: number,
): Densities | null {
  const present = cohorts
    .map((cohort) => ({ cohort, own: ofCohort(cohort, paths) }))
    .filter(({ own }) => own.length > 0);
  if (present.length === 0) return null;
  const large = present.filter(({ own }) => own.length >= MIN_SCANPATHS);
  const drawn = large.length > 0 ? large : present;
  const leftOut = present.flatMap((each) => (drawn.includes(each) ? [] : [each.cohort]));
  const volumes = drawn.map(({ cohort, own }) => ({ cohort, volume: volumeOf(own, request) }));
  const share = solidPercent / 100;
  const [solid, haze] = levelsHolding(
    volumes.map(({ volume }) => volume),
    [share, share + HAZE_SHARE * (1 - share)],
  );
  return { request, volumes, leftOut, levels: { solid, haze } };
}

/** The cells within the haze, each by its middle. */
const densityTable = ({ request, volumes, levels }: Densities): Table => ({
  columns: ['group', request.normalised ? 'time_share' : 'time_ms', 'x', 'y', 'share_looking'],
  rows: volumes.flatMap(({ cohort, volume: { columns, rows, layers, cellSize, layerMs, values } }) => {
    const found: Cell[][] = [];
    values.forEach((value, i) => {
      if (value < levels.haze) return;
      const layer = Math.floor(i / (columns * rows)) + 0.5;
      const x = ((i % columns) + 0.5) * cellSize;
      const y = ((Math.floor(i / columns) % rows) + 0.5) * cellSize;
      found.push([cohort.name, request.normalised ? layer / layers : layer * layerMs, x, y, value]);
    });
    return found;
  }),
});

function describeDensities(
  { request: { size, endMs, smoothing, normalised }, levels, leftOut }: Densities,
  unit: string,
): string {
  const inTime = normalised
    ? `${formatNumber(100 * smoothing, 1)}% of each scanpath`
    : formatSeconds(smoothing * endMs);
  return `The volumes show the share of scanpaths that look near a place at a time, smoothed by a Gaussian with σ = ${formatNumber(smoothing * Math.max(size.width, size.height))} ${unit} and ${inTime}. They are solid from ${formatPercent(levels.solid)}, and hazy from ${formatPercent(levels.haze)}.${leftOut.length > 0 ? ` Left out, for having fewer than ${MIN_SCANPATHS} scanpaths: ${inWords(leftOut)}.` : ''}`;
}

export const spaceTimeCubeResults = (
  paths: readonly KeyedScanpath[],
  drawing: CubeDrawing,
  densities: Densities | null,
  study: ResolvedStudy,
): Results => ({
  tables: { ...fixationsOn(paths, study), ...(densities && { Density: () => densityTable(densities) }) },
  method: () =>
    [
      'In the space-time cube, the floor is the stimulus and height is time.',
      drawing !== 'density' && 'Upright pieces are fixations.',
      densities && describeDensities(densities, study.stimulus.unit),
    ]
      .filter(Boolean)
      .join(' '),
});

export const spaceTimeCubeModel: ViewModel<SpaceTimeCubeSettings> = {
  id: 'cube',
  title: 'Space-time cube',
  settings: spaceTimeCubeSettings,
  analyses: [],
  results(study, settings) {
    requirePositions(study);
    const { scanpaths: paths } = study;
    const drawing = drawingOf(paths, settings, study);
    const cohorts = densityCohorts(settings, drawing, study);
    const densities = densitiesOf(paths, cohorts, volumeRequest(paths, settings, study), settings.solid);
    return spaceTimeCubeResults(paths, drawing, densities, study);
  },
};
