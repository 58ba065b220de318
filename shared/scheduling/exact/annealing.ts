import type { Jobs } from '../core/jobs.ts';
import { countWavelengths, lowestWavelength } from '../core/masks.ts';
import type { PairBalancer } from '../search/pair-balancer.ts';
import { MAX_ITEMS } from '../search/subset-sum.ts';

const DEALS_BETWEEN_CLOCK_READINGS = 8;
const SMALL_DEAL = 10;
/** One deal in this many is as large as can be, which costs as much as all the small ones between. */
const LARGE_DEAL_EVERY = 32;
const DRAW_RANGE = 2 ** 20;

/**
 * Looks for a shorter unsplit schedule by dealing pairs of wavelengths afresh, at random. It lessens the time that lies
 * beyond the capacity, and takes deals that leave it the same, or sometimes a little worse, to get out of local optima.
 */
export class Annealing {
  private readonly jobs: Jobs;
  private readonly balancer: PairBalancer;
  private dealCount = 0;

  constructor(jobs: Jobs, balancer: PairBalancer) {
    this.jobs = jobs;
    this.balancer = balancer;
  }

  /** Whether the balancer's allocation came within `capacityNs` in time. A deal `temperatureNs` worse has odds of 1/e. */
  fitWithin(capacityNs: number, temperatureNs: number, deadlineMs: number): boolean {
    const { balancer } = this;
    const { endNs, proposedEndNs } = balancer;
    const { wavelengthCount } = this.jobs.cycle;
    const beyond = (ns: number): number => Math.max(0, ns - capacityNs);
    let lateMask = this.lateWavelengths(capacityNs);
    while (lateMask !== 0) {
      if (++this.dealCount % DEALS_BETWEEN_CLOCK_READINGS === 0 && performance.now() >= deadlineMs) return false;
      const first = balancer.draw(2) === 0 ? balancer.draw(wavelengthCount) : this.drawFrom(lateMask);
      const partners = balancer.reachMask[first] & ~(1 << first);
      if (partners === 0) continue;
      const second = this.drawFrom(partners);
      const isLarge = this.dealCount % LARGE_DEAL_EVERY === 0;
      balancer.propose(first, second, isLarge ? MAX_ITEMS : 2 + balancer.draw(SMALL_DEAL), true);
      const worseNs = beyond(proposedEndNs[0]) + beyond(proposedEndNs[1]) - beyond(endNs[first]) - beyond(endNs[second]);
      if (worseNs <= 0 || balancer.draw(DRAW_RANGE) < DRAW_RANGE * Math.exp(-worseNs / temperatureNs)) {
        balancer.accept();
        lateMask = this.lateWavelengths(capacityNs);
      } else {
        balancer.reject();
      }
    }
    return true;
  }

  private lateWavelengths(capacityNs: number): number {
    const { endNs, reachMask } = this.balancer;
    let mask = 0;
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      if (endNs[wavelength] > capacityNs && reachMask[wavelength] !== 0) mask |= 1 << wavelength;
    }
    return mask;
  }

  private drawFrom(mask: number): number {
    let rest = mask;
    for (let skipped = this.balancer.draw(countWavelengths(mask)); skipped > 0; skipped--) rest &= rest - 1;
    return lowestWavelength(rest);
  }
}
