import type { Cycle } from '../cycle.ts';

const SMALLEST_CAPACITY = 64;

/** Builds a function of a cycle with buffers that fit, and builds it again only when a larger cycle comes. */
export function sizedToFit<Result>(build: (maxRequests: number) => (cycle: Cycle) => Result): (cycle: Cycle) => Result {
  let capacity = SMALLEST_CAPACITY;
  let built = build(capacity);
  return (cycle) => {
    if (cycle.requestCount > capacity) {
      capacity = Math.max(cycle.requestNs.length, 2 * capacity);
      built = build(capacity);
    }
    return built(cycle);
  };
}
