import { Allocation } from '../core/allocation.ts';
import { Jobs } from '../core/jobs.ts';
import { isWithin } from '../core/tolerance.ts';
import type { Cycle, Schedule } from '../cycle.ts';
import type { SchedulerDefinition } from '../definition.ts';
import { createLowerBound } from '../lower-bound.ts';
import { Annealing } from '../search/annealing.ts';
import { Descent } from '../search/descent.ts';
import { Incumbent } from '../search/incumbent.ts';
import { PairBalancer } from '../search/pair-balancer.ts';
import { algorithm3SupplementForest } from '../splitting/algorithms.ts';
import { PreemptionForest } from '../splitting/forest.ts';
import { Relaxation } from '../splitting/relaxation.ts';
import { SplitRepair } from '../splitting/split-repair.ts';
import { SplitAndSupplement } from './preemptive.ts';

export const best: SchedulerDefinition = {
  label: 'Best',
  summary:
    'Starts from the best of the quick schedulers, improves it by local search, and splits only where that pays.',
  guarantee: 'Never longer than lpt, multifit or preemptive.',
  splits: true,
  forSimulation: true,
  create(maxRequests) {
    const search = new BestSearch(maxRequests);
    return (cycle) => search.schedule(cycle);
  },
};

/** The search stops this near to the lower bound, in guards. */
const CLOSE_ENOUGH = 1 / 32;
const JOBS_PER_DEAL = 12;
/** Work is counted in deals, never in time, so that results repeat. */
const DEALS_PER_WAVELENGTH = 24;
/**
 * Each round aims at a share of the excess that is left. Below the range there is little to gain, and above it the
 * search will not catch up with a split, which costs less than a guard.
 */
const ANNEALING = { fromGuards: 1 / 8, toGuards: 8, rounds: 8, dealsPerWavelength: 12, aim: 0.6 };
/** How far above the lower bound work may stay unsplit, in guards. A higher level needs fewer splits. */
const SPLIT_LEVELS = [0.5, 0.25, 0];

class BestSearch {
  private readonly jobs: Jobs;
  private readonly lowerBound = createLowerBound();
  private readonly unsplit: Incumbent;
  private readonly balancer: PairBalancer;
  private readonly descent: Descent;
  private readonly annealing: Annealing;
  private readonly preemptive: SplitAndSupplement;
  private readonly relaxation: Relaxation;
  private readonly repair: SplitRepair;
  private readonly shares: Allocation;
  private readonly forest = new PreemptionForest();

  constructor(maxRequests: number) {
    this.jobs = new Jobs(maxRequests);
    this.unsplit = new Incumbent(this.jobs);
    this.balancer = new PairBalancer(this.jobs);
    this.descent = new Descent(this.jobs, this.balancer);
    this.annealing = new Annealing(this.jobs, this.balancer, JOBS_PER_DEAL);
    this.preemptive = new SplitAndSupplement(this.jobs);
    this.relaxation = new Relaxation(this.jobs);
    this.repair = new SplitRepair(this.jobs);
    this.shares = new Allocation(maxRequests);
  }

  schedule(cycle: Cycle): Schedule {
    const shortest = this.unsplit.schedule;
    const lowerBoundNs = this.lowerBound(cycle);
    const closeEnoughNs = lowerBoundNs + CLOSE_ENOUGH * cycle.guardNs;
    this.jobs.readLongestFirst(cycle);
    this.unsplit.start(lowerBoundNs);
    if (!isWithin(shortest.makespanNs, closeEnoughNs)) {
      this.descend(closeEnoughNs);
      this.anneal(lowerBoundNs);
    }
    if (isWithin(shortest.makespanNs, lowerBoundNs)) return shortest;

    // One more guard, even if all wavelengths share it, costs this much.
    const splitPaysAboveNs = lowerBoundNs + cycle.guardNs / cycle.wavelengthCount;
    for (let level = 0; level < SPLIT_LEVELS.length && shortest.makespanNs > splitPaysAboveNs; level++) {
      this.splitAbove(lowerBoundNs + SPLIT_LEVELS[level] * cycle.guardNs);
    }
    shortest.keepIfShorter(this.preemptive.schedule());
    return shortest;
  }

  private descend(targetNs: number): void {
    const { balancer, unsplit } = this;
    balancer.reseed();
    balancer.load(unsplit.allocation.wavelengthOf);
    this.descent.run(targetNs, JOBS_PER_DEAL, DEALS_PER_WAVELENGTH * this.jobs.cycle.wavelengthCount);
    unsplit.offer(balancer.wavelengthOf);
  }

  private anneal(lowerBoundNs: number): void {
    const { guardNs, wavelengthCount } = this.jobs.cycle;
    for (let round = 0; round < ANNEALING.rounds; round++) {
      const excessNs = this.unsplit.schedule.makespanNs - lowerBoundNs;
      if (excessNs <= ANNEALING.fromGuards * guardNs || excessNs > ANNEALING.toGuards * guardNs) return;
      const aimNs = ANNEALING.aim * Math.min(excessNs, guardNs);
      this.annealing.fitWithin(lowerBoundNs + aimNs, aimNs, ANNEALING.dealsPerWavelength * wavelengthCount);
      this.unsplit.offer(this.balancer.wavelengthOf);
    }
  }

  private splitAbove(levelNs: number): void {
    const { shares, repair } = this;
    if (this.unsplit.schedule.makespanNs <= levelNs) return;
    this.relaxation.solveFrom(this.unsplit.allocation, levelNs, shares);
    algorithm3SupplementForest(shares, this.forest, this.jobs.cycle.guardNs);
    repair.level(shares);
    this.unsplit.schedule.keepIfShorter(repair.schedule(shares, repair.lastEndNs(shares)));
  }
}
