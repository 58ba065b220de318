/** How many of the first `length` values, which rise with their index, are at most `limit`. */
export function countUpTo(limit: number, length: number, valueAt: (index: number) => number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indices of `values`, in rising order of value. */
export function risingOrder(values: Float64Array): Uint32Array {
  return new Uint32Array(values.length).map((_, index) => index).sort((a, b) => values[a] - values[b]);
}
