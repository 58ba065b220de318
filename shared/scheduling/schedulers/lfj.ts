import { WavelengthFlexibility } from '../core/flexibility.ts';
import type { Jobs } from '../core/jobs.ts';
import { Loads } from '../core/loads.ts';
import { countWavelengths, hasWavelength } from '../core/masks.ts';
import { DescendingSorter } from '../core/sort.ts';
import { unsplitScheduler, type Assign } from '../core/unsplit.ts';
import type { SchedulerDefinition } from '../definition.ts';

export const lfj: SchedulerDefinition = {
  label: 'Least flexible first',
  summary: 'Places first the ONUs that can use the fewest wavelengths (LFJ).',
  guarantee: 'Optimal among unsplit schedules for equal requests and nested sets of wavelengths.',
  splits: false,
  forSimulation: true,
  create: unsplitScheduler(leastFlexibleJobFirst),
};

/** Each job takes the wavelength that is free first, and of several the least flexible. */
export function leastFlexibleJobFirst(jobs: Jobs): Assign {
  const loads = new Loads(jobs);
  const flexibility = new WavelengthFlexibility();
  const sorter = new DescendingSorter(jobs.order.length);
  const order = new Int32Array(jobs.order.length);
  const barredWavelengths = new Float64Array(jobs.order.length);

  return (wavelengthOf) => {
    const { wavelengthCount, eligibleMask } = jobs.cycle;
    for (let rank = 0; rank < jobs.count; rank++) {
      order[rank] = jobs.order[rank];
      barredWavelengths[order[rank]] = wavelengthCount - countWavelengths(eligibleMask[order[rank]]);
    }
    sorter.sort(order, jobs.count, barredWavelengths);
    flexibility.rank(jobs);
    loads.clear();
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = order[rank];
      let chosenEndNs = Infinity;
      for (let turn = 0; turn < wavelengthCount; turn++) {
        const wavelength = flexibility.leastFirst[turn];
        if (!hasWavelength(eligibleMask[job], wavelength) || loads.endWithNs(job, wavelength) >= chosenEndNs) continue;
        wavelengthOf[job] = wavelength;
        chosenEndNs = loads.endWithNs(job, wavelength);
      }
      loads.add(job, wavelengthOf[job]);
    }
  };
}
