const INSERTION_LIMIT = 12;

/**
 * A stable sort of indexes by falling key. It deals them into as many buckets as there are indexes, because the
 * built-in sort calls a comparator for each pair, allocates, and would take most of a scheduler's time.
 */
export class DescendingSorter {
  private readonly dealt: Int32Array;
  private readonly bucketOf: Int32Array;
  private readonly bucketStart: Int32Array;

  constructor(capacity: number) {
    this.dealt = new Int32Array(capacity);
    this.bucketOf = new Int32Array(capacity);
    this.bucketStart = new Int32Array(capacity + 1);
  }

  sort(indexes: Int32Array, count: number, keys: Float64Array): void {
    if (count > INSERTION_LIMIT) this.deal(indexes, 0, count, keys);
    insertionSort(indexes, count, keys);
  }

  /** Leaves every index within a short bucket of its place. */
  private deal(indexes: Int32Array, from: number, to: number, keys: Float64Array): void {
    const { dealt, bucketOf, bucketStart } = this;
    let highest = keys[indexes[from]];
    let lowest = highest;
    for (let at = from + 1; at < to; at++) {
      const key = keys[indexes[at]];
      if (key > highest) highest = key;
      if (key < lowest) lowest = key;
    }
    const bucketCount = to - from;
    const bucketsPerUnit = (bucketCount - 0.5) / (highest - lowest);
    if (bucketsPerUnit === Infinity) return;

    for (let bucket = 0; bucket <= bucketCount; bucket++) bucketStart[bucket] = 0;
    for (let at = from; at < to; at++) {
      dealt[at] = indexes[at];
      bucketStart[(((highest - keys[indexes[at]]) * bucketsPerUnit) | 0) + 1]++;
    }
    let fullest = 0;
    for (let bucket = 1; bucket <= bucketCount; bucket++) {
      if (bucketStart[bucket] > fullest) fullest = bucketStart[bucket];
      bucketStart[bucket] += bucketStart[bucket - 1];
    }
    for (let at = from; at < to; at++) {
      const bucket = ((highest - keys[dealt[at]]) * bucketsPerUnit) | 0;
      const place = from + bucketStart[bucket]++;
      indexes[place] = dealt[at];
      bucketOf[place] = bucket;
    }
    if (fullest > INSERTION_LIMIT) this.dealLongBuckets(indexes, from, to, keys);
  }

  private dealLongBuckets(indexes: Int32Array, from: number, to: number, keys: Float64Array): void {
    for (let start = from, end = from; start < to; start = end) {
      while (end < to && this.bucketOf[end] === this.bucketOf[start]) end++;
      if (end - start > INSERTION_LIMIT) this.deal(indexes, start, end, keys);
    }
  }
}

/** Stable, by falling key. Quick for short lists and for those nearly in order. */
export function insertionSort(indexes: Int32Array, count: number, keys: Float64Array): void {
  for (let next = 1; next < count; next++) {
    const index = indexes[next];
    const key = keys[index];
    let at = next;
    for (; at > 0 && keys[indexes[at - 1]] < key; at--) indexes[at] = indexes[at - 1];
    indexes[at] = index;
  }
}
