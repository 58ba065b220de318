import type { Jobs } from '../core/jobs.ts';
import { Loads } from '../core/loads.ts';
import { unsplitScheduler, type Assign } from '../core/unsplit.ts';
import type { SchedulerDefinition } from '../definition.ts';

export const lpt: SchedulerDefinition = {
  label: 'Longest first',
  summary: 'Takes the longest request first, each on the wavelength that is free first (LPT).',
  guarantee: 'Within 4/3 − 1/(3m) of the best unsplit schedule, under full access.',
  splits: false,
  forSimulation: true,
  create: unsplitScheduler(longestProcessingTimeFirst),
};

export function longestProcessingTimeFirst(jobs: Jobs): Assign {
  const loads = new Loads(jobs);
  return (wavelengthOf) => {
    loads.clear();
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      wavelengthOf[job] = loads.freeFirst(job);
      loads.add(job, wavelengthOf[job]);
    }
  };
}
