import type { Jobs } from './jobs.ts';
import { lowestWavelength, MAX_WAVELENGTHS } from './masks.ts';

/**
 * When each wavelength would end, as whole jobs are added. Jobs that must tune go after those that need not, so a
 * wavelength waits only if those run out. Where tuning times differ, all are taken to wait for the slowest.
 */
export class Loads {
  private readonly jobs: Jobs;
  private readonly packedEndNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly retunedNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly slowestTuningNs = new Float64Array(MAX_WAVELENGTHS);

  constructor(jobs: Jobs) {
    this.jobs = jobs;
  }

  clear(): void {
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      this.packedEndNs[wavelength] = this.jobs.openNs[wavelength];
      this.retunedNs[wavelength] = 0;
      this.slowestTuningNs[wavelength] = 0;
    }
  }

  add(job: number, wavelength: number): void {
    const { jobs } = this;
    this.packedEndNs[wavelength] += jobs.sizeNs[job];
    if (!jobs.hasTuning) return;
    const tunedAtNs = jobs.tunedAtNs(job, wavelength);
    if (tunedAtNs === 0) return;
    this.retunedNs[wavelength] += jobs.sizeNs[job];
    this.slowestTuningNs[wavelength] = Math.max(this.slowestTuningNs[wavelength], tunedAtNs);
  }

  endWithNs(job: number, wavelength: number): number {
    const { jobs } = this;
    const packedEndNs = this.packedEndNs[wavelength] + jobs.sizeNs[job];
    if (!jobs.hasTuning) return packedEndNs;
    const tunedAtNs = jobs.tunedAtNs(job, wavelength);
    const retunedNs = this.retunedNs[wavelength] + (tunedAtNs > 0 ? jobs.sizeNs[job] : 0);
    return Math.max(packedEndNs, Math.max(this.slowestTuningNs[wavelength], tunedAtNs) + retunedNs);
  }

  /** The eligible wavelength where the job would end first. A tie leaves its laser where it is. */
  freeFirst(job: number): number {
    const { eligibleMask, tunedTo } = this.jobs.cycle;
    let chosen = 0;
    let chosenEndNs = Infinity;
    for (let rest = eligibleMask[job]; rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      const endNs = this.endWithNs(job, wavelength);
      if (endNs < chosenEndNs || (endNs === chosenEndNs && wavelength === tunedTo[job])) {
        chosen = wavelength;
        chosenEndNs = endNs;
      }
    }
    return chosen;
  }
}
