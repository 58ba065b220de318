import type { GLPK } from 'glpk.js/node';
import type { Scheduler } from './cycle.ts';

export const DEFAULT_TIME_LIMIT_MS = 2000;
export const LONGEST_TIME_LIMIT_MS = 3_600_000;

/** What the exact schedulers need. The others count their work in steps and ignore it. */
export interface SolverOptions {
  /** Wall-clock time for each cycle. */
  timeLimitMs: number;
  /** Passed in, so that a page can list the schedulers without loading it. Without it they only search. */
  glpk?: GLPK;
}

/** All that a scheduler's file exports, to be listed in `registry.ts`. */
export interface SchedulerDefinition {
  label: string;
  /** One sentence for someone who has not read the paper. */
  summary: string;
  /** What is proved of it where no wavelength is busy at time 0 and tuning is free. */
  guarantee: string | null;
  splits: boolean;
  forSimulation: boolean;
  /** Allocates all that is needed for cycles of up to `maxRequests`, so that scheduling allocates nothing. */
  create(maxRequests: number, options: SolverOptions): Scheduler;
}
