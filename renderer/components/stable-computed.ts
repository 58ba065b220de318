import { computed, type ComputedRef } from 'vue';

/** For small plain data: keeps the old object while the new one is equal, so that nothing is drawn again. */
export function stableComputed<Value>(compute: () => Value): ComputedRef<Value> {
  return computed<Value>((previous) => {
    const next = compute();
    return previous !== undefined && JSON.stringify(previous) === JSON.stringify(next) ? previous : next;
  });
}
