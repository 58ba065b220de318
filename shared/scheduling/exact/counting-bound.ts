/**
 * A bound for unsplit jobs on equal wavelengths. Of the j longest jobs, the j mod m wavelengths that hold the most hold
 * ⌈j / m⌉ each on average, and at best these are the shortest of the j. `prefixNs[j]` is the sum of the j longest.
 */
export function countingBoundNs(prefixNs: Float64Array, jobCount: number, wavelengthCount: number): number {
  let boundNs = 0;
  for (let count = 1, crowded = 1, each = 1; count <= jobCount; count++, crowded++) {
    if (crowded > wavelengthCount) {
      crowded = 1;
      each++;
    }
    boundNs = Math.max(boundNs, (prefixNs[count] - prefixNs[count - crowded * each]) / crowded);
  }
  return boundNs;
}
