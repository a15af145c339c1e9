/** Moves the values below `pivot`, or up to it, to the front of a range, and says where the others begin. */
function partition(values: Float64Array, from: number, to: number, pivot: number, withEqual: boolean): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    // Swapping every value, and counting the small ones, leaves no branch for the processor to guess.
    values[i] = values[end];
    values[end] = value;
    end += withEqual ? +(value <= pivot) : +(value < pivot);
  }
  return end;
}

/** The median of the first `count` values, by quickselect, which reorders them. There must be one, and none may be NaN. */
export function selectMedian(values: Float64Array, count: number): number {
  const middle = count >> 1;
  for (let from = 0, to = count; to - from > 1;) {
    const a = values[from];
    const b = values[(from + to) >> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
    const split = partition(values, from, to, pivot, false);
    if (middle < split) to = split;
    else if (split > from) from = split;
    else {
      // The pivot is the least value, so only setting its equals aside makes the range smaller.
      from = partition(values, from, to, pivot, true);
      if (middle < from) break;
    }
  }
  if (count % 2) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}
