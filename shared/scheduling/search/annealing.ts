import type { Jobs } from '../core/jobs.ts';
import type { PairBalancer } from './pair-balancer.ts';
import { MAX_ITEMS } from './subset-sum.ts';

const SMALL_DEAL = 10;
/** One deal in this many is large, since that can cost as much as all the small ones between. */
export const LARGE_DEAL_EVERY = 32;
const DRAW_RANGE = 2 ** 20;

/**
 * Looks for a shorter unsplit schedule by dealing pairs of wavelengths afresh, at random. It lessens the time that lies
 * beyond the capacity, and takes deals that leave it the same, or sometimes a little worse, to get out of local optima.
 */
export class Annealing {
  private readonly jobs: Jobs;
  private readonly balancer: PairBalancer;

  constructor(jobs: Jobs, balancer: PairBalancer) {
    this.jobs = jobs;
    this.balancer = balancer;
  }

  /** Whether the balancer's allocation came within `capacityNs`. A deal `temperatureNs` worse has odds of 1/e. */
  fitWithin(capacityNs: number, temperatureNs: number, dealLimit: number): boolean {
    const { balancer } = this;
    const { endNs, proposedEndNs } = balancer;
    let lateMask = this.lateWavelengths(capacityNs);
    for (let deal = 1; deal <= dealLimit && lateMask !== 0; deal++) {
      const first =
        balancer.draw(2) === 0 ? balancer.draw(this.jobs.cycle.wavelengthCount) : balancer.drawFrom(lateMask);
      const partners = balancer.reachMask[first] & ~(1 << first);
      if (partners === 0) continue;
      const second = balancer.drawFrom(partners);
      const itemLimit = deal % LARGE_DEAL_EVERY === 0 ? MAX_ITEMS : 2 + balancer.draw(SMALL_DEAL);
      balancer.propose(first, second, itemLimit, true);
      const beforeNs = Math.max(endNs[first], capacityNs) + Math.max(endNs[second], capacityNs);
      const worseNs = Math.max(proposedEndNs[0], capacityNs) + Math.max(proposedEndNs[1], capacityNs) - beforeNs;
      if (worseNs <= 0 || balancer.draw(DRAW_RANGE) + 1 < DRAW_RANGE * Math.exp(-worseNs / temperatureNs)) {
        balancer.accept();
        lateMask = this.lateWavelengths(capacityNs);
      } else {
        balancer.reject();
      }
    }
    return lateMask === 0;
  }

  private lateWavelengths(capacityNs: number): number {
    const { endNs, reachMask } = this.balancer;
    let mask = 0;
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      if (endNs[wavelength] > capacityNs && reachMask[wavelength] !== 0) mask |= 1 << wavelength;
    }
    return mask;
  }
}
