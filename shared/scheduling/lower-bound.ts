import { EligibilityClasses } from './core/eligibility-classes.ts';
import { Jobs } from './core/jobs.ts';
import { sizedToFit } from './core/sized.ts';
import { allWavelengths, type Cycle } from './cycle.ts';
import { LinearProgramme } from './splitting/linear-programme.ts';
import { waterLevelNs } from './splitting/water-level.ts';

/**
 * A makespan that no schedule beats, split or not. It is C0, the larger of the longest job and the optimum of the LP
 * (7)-(10), with each wavelength and job counted from the first moment at which it could start.
 */
export function createLowerBound(): (cycle: Cycle) => number {
  return sizedToFit((maxRequests) => {
    const jobs = new Jobs(maxRequests);
    const classes = new EligibilityClasses(maxRequests);
    const programme = new LinearProgramme(maxRequests);
    return (cycle) => {
      jobs.read(cycle);
      if (jobs.count === 0) return 0;
      const floorNs = jobs.longestJobEndNs();
      if (jobs.fullAccess) {
        return Math.max(floorNs, waterLevelNs(jobs.totalNs, allWavelengths(cycle.wavelengthCount), jobs.openNs));
      }
      classes.read(jobs);
      programme.begin(cycle.wavelengthCount, jobs.openNs, classes.mask);
      for (let index = 0; index < classes.count; index++) {
        programme.place(index, classes.totalNs[index], programme.emptiestFor(index));
      }
      return programme.solve(floorNs);
    };
  });
}

/** The makespan that the paper promises for its preemptive schedule: C0 + (m - 1) g / m. */
export function paperBoundNs(lowerBoundNs: number, wavelengthCount: number, guardNs: number): number {
  return lowerBoundNs === 0 ? 0 : lowerBoundNs + ((wavelengthCount - 1) * guardNs) / wavelengthCount;
}
