import { OTHER } from '@/engine/aoi/aoi';
import type { Track } from '@/engine/dwells/dwells';
import { midpointMs, type TimeWindow } from '@/engine/recording/scanpath';
import type { AoiString } from './tree';

/** One symbol of a reduced AOI string, with its first and last fixation. */
export interface Visit {
  aoi: string;
  first: number;
  last: number;
}

/** The reduced string of each span. Spans are in order and do not overlap. */
export function visitsIn({ path, aois }: Track, spans: readonly TimeWindow[], keepOther: boolean): Visit[][] {
  const strings = spans.map((): Visit[] => []);
  let at = 0;
  aois.forEach((aoi, i) => {
    const ms = midpointMs(path, i);
    // Fixations that overlap can have their midpoints out of order.
    while (at > 0 && ms < spans[at][0]) at--;
    while (at < spans.length - 1 && ms >= spans[at][1]) at++;
    if (ms < spans[at][0] || ms >= spans[at][1] || (aoi === OTHER && !keepOther)) return;
    const visit = strings[at].at(-1);
    if (visit?.aoi === aoi) visit.last = i;
    else strings[at].push({ aoi, first: i, last: i });
  });
  return strings;
}

/** Everyone's string in one shot, from each scanpath's visits in all of them. */
export const stringsIn = (visits: readonly Visit[][][], shot: number): AoiString[] =>
  visits.map((own) => ({ aois: own[shot].map(({ aoi }) => aoi), next: own.at(shot + 1)?.at(0)?.aoi }));
