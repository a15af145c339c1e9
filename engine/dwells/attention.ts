import type { Dwell } from './dwells';

/** For each AOI, the share of the scanpaths that are in it, averaged over each of `bins` equal spans up to `endMs`. */
export function attentionOverTime(
  scanpaths: readonly (readonly Dwell[])[],
  endMs: number,
  bins: number,
): Map<string, Float64Array> {
  const shares = new Map<string, Float64Array>();
  const binMs = endMs / bins;
  for (const dwells of scanpaths) {
    dwells.forEach(({ aoi, startMs, endMs: ownEnd }, i) => {
      // Where dwells overlap, the later one has the time, so that nobody counts twice.
      const stopMs = Math.min(ownEnd, dwells.at(i + 1)?.startMs ?? Infinity, endMs);
      const own = shares.get(aoi) ?? new Float64Array(bins);
      shares.set(aoi, own);
      for (let bin = Math.max(0, Math.floor(startMs / binMs)); bin < bins && bin * binMs < stopMs; bin++) {
        own[bin] += (Math.min(stopMs, (bin + 1) * binMs) - Math.max(startMs, bin * binMs)) / binMs / scanpaths.length;
      }
    });
  }
  return shares;
}
