import type { Jobs } from './jobs.ts';
import { lowestWavelength, MAX_WAVELENGTHS } from './masks.ts';
import { insertionSort } from './sort.ts';

/** Ranks wavelengths from the least flexible, which the fewest jobs may use, to the most. */
export class WavelengthFlexibility {
  readonly leastFirst = new Int32Array(MAX_WAVELENGTHS);
  private readonly barredJobs = new Float64Array(MAX_WAVELENGTHS);

  rank(jobs: Jobs): void {
    const { wavelengthCount, eligibleMask } = jobs.cycle;
    for (let wavelength = 0; wavelength < wavelengthCount; wavelength++) {
      this.leastFirst[wavelength] = wavelength;
      this.barredJobs[wavelength] = jobs.count;
    }
    if (jobs.fullAccess) return;
    for (let rank = 0; rank < jobs.count; rank++) {
      for (let rest = eligibleMask[jobs.order[rank]]; rest !== 0; rest &= rest - 1) {
        this.barredJobs[lowestWavelength(rest)]--;
      }
    }
    insertionSort(this.leastFirst, wavelengthCount, this.barredJobs);
  }
}
