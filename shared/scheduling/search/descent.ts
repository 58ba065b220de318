import type { Jobs } from '../core/jobs.ts';
import { lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { isWithin } from '../core/tolerance.ts';
import type { PairBalancer } from './pair-balancer.ts';

const NONE = -1;
/** How often a pair too large to deal whole is tried in vain before it is left alone. */
const DRAWS_PER_PAIR = 3;

/** Local search that only goes downhill: it evens out the pair of wavelengths that end furthest apart, again and again. */
export class Descent {
  private readonly jobs: Jobs;
  private readonly balancer: PairBalancer;
  /** For each pair of a later and an earlier wavelength, its failures since either changed. */
  private readonly failures = new Uint8Array(MAX_WAVELENGTHS * MAX_WAVELENGTHS);

  constructor(jobs: Jobs, balancer: PairBalancer) {
    this.jobs = jobs;
    this.balancer = balancer;
  }

  /**
   * Stops when all end within `targetNs`, when no pair improves, or after `dealLimit` deals of `itemLimit` jobs.
   * Returns the number of deals made.
   */
  run(targetNs: number, itemLimit: number, dealLimit: number): number {
    const { balancer, failures } = this;
    const { endNs, proposedEndNs } = balancer;
    failures.fill(0, 0, this.jobs.cycle.wavelengthCount * MAX_WAVELENGTHS);
    for (let deal = 0; deal < dealLimit; deal++) {
      const pair = this.widestPair(targetNs);
      if (pair === NONE) return deal;
      const later = (pair / MAX_WAVELENGTHS) | 0;
      const earlier = pair % MAX_WAVELENGTHS;
      // The subset sum is blind to tuning, so a large deal may fail where a small one would not.
      const retryingSmaller = this.jobs.hasTuning && failures[pair] > 0;
      balancer.propose(later, earlier, retryingSmaller ? itemLimit >> failures[pair] : itemLimit, false);
      if (isWithin(endNs[later], Math.max(proposedEndNs[0], proposedEndNs[1]))) {
        balancer.reject();
        failures[pair] += balancer.drewAll && !this.jobs.hasTuning ? DRAWS_PER_PAIR : 1;
      } else {
        balancer.accept();
        this.forgetFailures(later);
        this.forgetFailures(earlier);
      }
    }
    return dealLimit;
  }

  private widestPair(targetNs: number): number {
    const { endNs, reachMask } = this.balancer;
    let widest = NONE;
    let widestGapNs = 0;
    for (let later = 0; later < this.jobs.cycle.wavelengthCount; later++) {
      if (isWithin(endNs[later], targetNs)) continue;
      for (let rest = reachMask[later]; rest !== 0; rest &= rest - 1) {
        const pair = later * MAX_WAVELENGTHS + lowestWavelength(rest);
        const gapNs = endNs[later] - endNs[lowestWavelength(rest)];
        if (gapNs <= widestGapNs || this.failures[pair] >= DRAWS_PER_PAIR) continue;
        widest = pair;
        widestGapNs = gapNs;
      }
    }
    return widest;
  }

  private forgetFailures(wavelength: number): void {
    for (let other = 0; other < this.jobs.cycle.wavelengthCount; other++) {
      this.failures[wavelength * MAX_WAVELENGTHS + other] = 0;
      this.failures[other * MAX_WAVELENGTHS + wavelength] = 0;
    }
  }
}
