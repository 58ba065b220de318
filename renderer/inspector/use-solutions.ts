import { watchDebounced } from '@vueuse/core';
import { computed, onScopeDispose, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { CycleInput, CycleOutput } from '../../shared/scheduling/cycle-file.ts';
import { SCHEDULER_IDS, type SchedulerId } from '../../shared/scheduling/ids.ts';
import { SCHEDULERS } from '../../shared/scheduling/registry.ts';
import { attempt, errorText } from '../components/feedback.ts';
import { call, onReconnect } from '../host/index.ts';

const QUICK_IDS = SCHEDULER_IDS.filter((id) => SCHEDULERS[id].forSimulation);
const EXACT_IDS = SCHEDULER_IDS.filter((id) => !SCHEDULERS[id].forSimulation);
const TYPING_PAUSE_MS = 120;

/** A cycle with its schedules, kept together so that a schedule is never drawn against another cycle. */
export interface SolvedCycle {
  cycle: CycleInput;
  outputs: CycleOutput[];
}

export interface Solutions {
  /** The last cycle stays while the next is being scheduled. */
  solved: Ref<SolvedCycle | undefined>;
  isCurrent: ComputedRef<boolean>;
  error: Ref<string | undefined>;
  /** The exact scheduler that is at work. */
  solving: ComputedRef<SchedulerId | undefined>;
  solveExactly(timeLimitMs: number): Promise<void>;
  cancel(): void;
}

/** Runs the quick schedulers whenever the cycle changes, and the exact ones when asked. */
export function useSolutions(cycle: Ref<CycleInput | undefined>): Solutions {
  const solved = shallowRef<SolvedCycle>();
  const error = ref<string>();
  const exactJob = shallowRef<{ jobId: string; scheduler: SchedulerId }>();

  async function solveQuickly(): Promise<void> {
    const asked = cycle.value;
    if (!asked || solved.value?.cycle === asked) return;
    try {
      const outputs = await call('cycles/solve', { jobId: crypto.randomUUID(), cycle: asked, schedulers: QUICK_IDS });
      if (asked === cycle.value) [solved.value, error.value] = [{ cycle: asked, outputs }, undefined];
    } catch (caught) {
      if (asked === cycle.value) [solved.value, error.value] = [undefined, errorText(caught)];
    }
  }

  async function solveExactly(timeLimitMs: number): Promise<void> {
    for (const scheduler of EXACT_IDS) {
      if (!solved.value) return;
      const before = solved.value;
      const job = (exactJob.value = { jobId: crypto.randomUUID(), scheduler });
      const request = { jobId: job.jobId, cycle: before.cycle, schedulers: [scheduler], timeLimitMs };
      const found = await attempt(() => call('cycles/solve', request));
      if (exactJob.value !== job) return;
      exactJob.value = undefined;
      if (!found) return;
      const outputs = [...before.outputs.filter((output) => output.scheduler !== scheduler), ...found];
      outputs.sort((a, b) => SCHEDULER_IDS.indexOf(a.scheduler) - SCHEDULER_IDS.indexOf(b.scheduler));
      solved.value = { cycle: before.cycle, outputs };
    }
  }

  function cancel(): void {
    const jobId = exactJob.value?.jobId;
    exactJob.value = undefined;
    if (jobId) void attempt(() => call('jobs/cancel', { jobId }));
  }

  watch(cycle, cancel);
  watchDebounced(cycle, solveQuickly, { debounce: TYPING_PAUSE_MS });
  onScopeDispose(onReconnect(() => void solveQuickly()));
  onScopeDispose(cancel);
  void solveQuickly();

  return {
    solved,
    isCurrent: computed(() => solved.value?.cycle === cycle.value),
    error,
    solving: computed(() => exactJob.value?.scheduler),
    solveExactly,
    cancel,
  };
}
