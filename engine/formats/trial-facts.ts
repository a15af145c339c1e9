// What a scanpath holds beside its fixations.
import { movedAoi } from '@/engine/aoi/placement';
import { tidy } from '@/engine/numbers';
import type { Detail } from '@/engine/recording/samples';
import type { Scanpath } from '@/engine/recording/scanpath';
import type { Draft } from './draft';
import type { ReaderInput } from './format';
import { eventsOf, storeIncidents } from './incidents';
import { statedPixelsPerDegree } from './units';

/** `origin` is the time and the position that become zero. */
export function trialFacts(
  draft: Draft,
  origin: Detail['origin'],
  { collector, options }: ReaderInput,
): Partial<Scanpath> {
  const { samples, lost, attributes, areas, end, display, validationDeg, proLab } = draft;
  const { store, pupilUnit, geometry } = collector;
  const [zero, left, top] = origin;
  const { time, width, height } = samples > 0 ? collector.scales : { time: 1, width: 1, height: 1 };
  const events = eventsOf(draft, zero);
  const rows = store && storeIncidents(draft, origin, store);
  const isDetailed = rows && Object.keys(rows).length + draft.sampleBlocks.length > 0;
  const pxPerDegree = statedPixelsPerDegree(geometry, options) ?? draft.pxPerDegree ?? collector.pxPerDegree;
  return {
    ...(end !== undefined && end > zero && { trialMs: tidy(end - zero) }),
    ...(samples > 0 && {
      samples: { total: samples, lost },
      sampleRuns: draft.sampleRuns.map((value, i) => (i % 3 === 2 ? value : tidy(value * time - zero))),
    }),
    ...(attributes.length > 0 && { attributes }),
    ...(events.length > 0 && { events }),
    ...(areas && areas.length > 0 && { areas: areas.map((area) => movedAoi(area, { left, top, scale: 1 }, zero)) }),
    ...(display && !options.origin && { display }),
    ...(isDetailed && {
      detail: { samples: draft.sampleBlocks, scale: [time, width, height], origin, pupilUnit, ...rows },
    }),
    ...(validationDeg !== undefined && { validationDeg }),
    ...(pxPerDegree && { pxPerDegree: tidy(pxPerDegree) }),
    ...(proLab && { proLab: proLabTrial(draft, proLab, origin) }),
  };
}

function proLabTrial(
  draft: Draft,
  { end = draft.end ?? 0, fixations }: NonNullable<Draft['proLab']>,
  [zero, left, top]: Detail['origin'],
): Scanpath['proLab'] {
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : tidy(value));
  return {
    trialMs: tidy(end - zero),
    fixations: fixations.map(({ span, x, y, hits }) => {
      const start = Math.max(span.start, draft.zero ?? zero);
      return [
        tidy(start - zero),
        tidy(Math.max(0, Math.min(span.end, end) - start)),
        orNull(x - left),
        orNull(y - top),
        hits,
      ];
    }),
  };
}
