/**
 * The max-min fair limit: the level at which the first `count` wants, each cut off there, add up to the budget.
 * `Infinity` where the budget covers them all.
 */
export function fairLevel(wants: Float64Array, count: number, budget: number): number {
  let level = 0;
  for (let unsatisfiedBefore = count + 1; ;) {
    let left = budget;
    let unsatisfied = 0;
    for (let index = 0; index < count; index++) {
      if (wants[index] <= level) left -= wants[index];
      else unsatisfied++;
    }
    if (unsatisfied === 0) return Infinity;
    if (unsatisfied >= unsatisfiedBefore) return level;
    unsatisfiedBefore = unsatisfied;
    level = Math.max(0, left / unsatisfied);
  }
}
