export const MAX_ITEMS = 22;

/** The sums of all subsets of a few values, in rising order, each with the bits of its subset. */
class SortedSums {
  sums = new Float64Array(2 ** (MAX_ITEMS / 2));
  subsets = new Int32Array(this.sums.length);
  count = 0;
  private spareSums = new Float64Array(this.sums.length);
  private spareSubsets = new Int32Array(this.sums.length);

  enumerate(values: Float64Array, from: number, to: number): void {
    this.sums[0] = 0;
    this.subsets[0] = 0;
    this.count = 1;
    for (let item = from; item < to; item++) this.mergeWithShifted(values, item);
  }

  private mergeWithShifted(values: Float64Array, item: number): void {
    const { sums, subsets, spareSums, spareSubsets, count } = this;
    const value = values[item];
    for (let without = 0, withItem = 0, at = 0; at < 2 * count; at++) {
      if (withItem === count || (without < count && sums[without] <= sums[withItem] + value)) {
        spareSums[at] = sums[without];
        spareSubsets[at] = subsets[without++];
      } else {
        spareSums[at] = sums[withItem] + value;
        spareSubsets[at] = subsets[withItem++] | (1 << item);
      }
    }
    this.sums = spareSums;
    this.subsets = spareSubsets;
    this.spareSums = sums;
    this.spareSubsets = subsets;
    this.count = 2 * count;
  }
}

/** Horowitz and Sahni's meeting in the middle. Unlike a table of sums, it takes fractions and negative values. */
export class SubsetSum {
  private readonly left = new SortedSums();
  private readonly right = new SortedSums();

  /** The subset of the first `count` values whose sum is nearest to `target`, as bits. */
  nearest(values: Float64Array, count: number, target: number): number {
    const { left, right } = this;
    left.enumerate(values, 0, count >> 1);
    right.enumerate(values, count >> 1, count);
    let subset = 0;
    let smallestMiss = Math.abs(target);
    for (let low = 0, high = right.count - 1; low < left.count && high >= 0 && smallestMiss > 0;) {
      const miss = left.sums[low] + right.sums[high] - target;
      if (Math.abs(miss) < smallestMiss) {
        smallestMiss = Math.abs(miss);
        subset = left.subsets[low] | right.subsets[high];
      }
      if (miss < 0) low++;
      else high--;
    }
    return subset;
  }
}
