import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { cycleInputSchema, type CycleInput } from '../../shared/scheduling/cycle-file.ts';
import type { SchedulerId } from '../../shared/scheduling/ids.ts';
import { attempt, notify } from '../components/feedback.ts';
import { call } from '../host/index.ts';
import { EXAMPLE_CYCLE, withinItsWavelengths } from './typed-cycle.ts';

export type CycleSource = 'run' | 'typed';

const TYPED_CYCLE_KEY = 'inspector.cycle';

/** What the inspector keeps while other screens are open. The typed cycle also outlives a restart. */
export const useInspectorStore = defineStore('inspector', () => {
  /** `undefined` until the user chooses. */
  const source = ref<CycleSource>();
  const typed = shallowRef<CycleInput>(EXAMPLE_CYCLE);
  const drawnIds = ref<SchedulerId[]>(['fixed', 'lpt', 'preemptive', 'best', 'exact', 'exact-split']);

  function replaceTyped(cycle: CycleInput, message: string): void {
    const before = typed.value;
    typed.value = cycle;
    source.value = 'typed';
    notify(message, { action: { label: 'Undo', run: () => (typed.value = before) } });
  }

  void attempt(async () => {
    const stored = await call('settings/get', { key: TYPED_CYCLE_KEY });
    if (stored && typed.value === EXAMPLE_CYCLE) typed.value = cycleInputSchema.parse(JSON.parse(stored));
  });
  watch(typed, (cycle) =>
    attempt(() => call('settings/set', { key: TYPED_CYCLE_KEY, value: JSON.stringify(withinItsWavelengths(cycle)) })),
  );

  return { source, typed, drawnIds, replaceTyped };
});
