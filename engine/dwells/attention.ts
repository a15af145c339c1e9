import type { Dwell } from './dwells';

/** For each AOI, the share of the scanpaths that are in it, averaged over each of `bins` equal spans from `fromMs` to `endMs`. */
export function attentionOverTime(
  scanpaths: readonly (readonly Dwell[])[],
  endMs: number,
  bins: number,
  fromMs = 0,
): Map<string, Float64Array> {
  const shares = new Map<string, Float64Array>();
  const binMs = (endMs - fromMs) / bins;
  for (const dwells of scanpaths) {
    dwells.forEach(({ aoi, startMs: ownStart, endMs: ownEnd }, i) => {
      const startMs = ownStart - fromMs;
      // Where dwells overlap, the later one has the time, so that nobody counts twice.
      const stopMs = Math.min(ownEnd, dwells.at(i + 1)?.startMs ?? Infinity, endMs) - fromMs;
      const own = shares.get(aoi) ?? new Float64Array(bins);
      shares.set(aoi, own);
      for (let bin = Math.max(0, Math.floor(startMs / binMs)); bin < bins && bin * binMs < stopMs; bin++) {
        own[bin] += (Math.min(stopMs, (bin + 1) * binMs) - Math.max(startMs, bin * binMs)) / binMs / scanpaths.length;
      }
    });
  }
  return shares;
}
