import { sizedToFit } from './core/sized.ts';
import type { Scheduler } from './cycle.ts';
import { DEFAULT_TIME_LIMIT_MS, type SchedulerDefinition, type SolverOptions } from './definition.ts';
import { best } from './schedulers/best.ts';
import { exactSplit } from './schedulers/exact-split.ts';
import { exact } from './schedulers/exact.ts';
import { fixed } from './schedulers/fixed.ts';
import { lfj } from './schedulers/lfj.ts';
import { list } from './schedulers/list.ts';
import { lpt } from './schedulers/lpt.ts';
import { matching } from './schedulers/matching.ts';
import { multifit } from './schedulers/multifit.ts';
import { preemptive } from './schedulers/preemptive.ts';
import { rounding } from './schedulers/rounding.ts';

/** A scheduler listed here appears in studies, on the command line and on every screen, in this order. */
const DEFINITIONS = {
  fixed,
  list,
  lpt,
  multifit,
  lfj,
  rounding,
  matching,
  preemptive,
  best,
  exact,
  'exact-split': exactSplit,
};

export type SchedulerId = keyof typeof DEFINITIONS;

export interface SchedulerEntry extends SchedulerDefinition {
  id: SchedulerId;
}

export const SCHEDULERS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([id, definition]) => [id, { id, ...definition }]),
) as Record<SchedulerId, SchedulerEntry>;

/** A scheduler for cycles of any size. Keep it: it reuses its buffers from cycle to cycle. */
export function createScheduler(
  id: SchedulerId,
  options: SolverOptions = { timeLimitMs: DEFAULT_TIME_LIMIT_MS },
): Scheduler {
  return sizedToFit((maxRequests) => SCHEDULERS[id].create(maxRequests, options));
}
