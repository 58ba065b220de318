import type { Scheduler } from '../cycle.ts';
import { Allocation } from './allocation.ts';
import { Jobs } from './jobs.ts';
import { Timetable } from './timetable.ts';

/** Chooses a wavelength for every job, by writing it into `wavelengthOf`. */
export type Assign = (wavelengthOf: Int8Array) => void;

/**
 * Makes a scheduler of a rule that only chooses wavelengths. The rule sees the cycle's jobs longest first, and they are
 * sent in that order, with available times and tuning taken care of.
 */
export function unsplitScheduler(createRule: (jobs: Jobs) => Assign): (maxRequests: number) => Scheduler {
  return (maxRequests) => {
    const jobs = new Jobs(maxRequests);
    const allocation = new Allocation(maxRequests);
    const timetable = new Timetable(jobs);
    const assign = createRule(jobs);
    return (cycle) => {
      jobs.readLongestFirst(cycle);
      assign(allocation.wavelengthOf);
      return timetable.layOut(allocation);
    };
  };
}
