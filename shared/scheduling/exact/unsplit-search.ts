import type { GLPK } from 'glpk.js/node';
import { Jobs } from '../core/jobs.ts';
import { isWithin } from '../core/tolerance.ts';
import type { Cycle, Schedule } from '../cycle.ts';
import { createLowerBound } from '../lower-bound.ts';
import { Annealing, LARGE_DEAL_EVERY } from '../search/annealing.ts';
import { Descent } from '../search/descent.ts';
import { Incumbent } from '../search/incumbent.ts';
import { PairBalancer } from '../search/pair-balancer.ts';
import { BinCompletion } from './bin-completion.ts';
import { countingBoundNs } from './counting-bound.ts';
import { packByFillings } from './filling-programme.ts';
import { Packing, type PackingAnswer } from './packing.ts';
import { TimeGrid } from './time-grid.ts';

const FIRST_TURN_MS = 0.5;
const TURN_GROWTH = 1.5;
/** glpk.js is slow to start, so it is asked only once turns last this long. */
const SHORTEST_PROGRAMME_TURN_MS = 16;
const JOBS_PER_DEAL = 14;
const DEALS_PER_WAVELENGTH = 8;
/** For annealing, as a share of the smallest step that matters. */
const TEMPERATURE = 0.4;

export interface ProvedSchedule extends Schedule {
  readonly provedBoundNs: number;
}

/**
 * The shortest unsplit schedule. It keeps asking whether the jobs fit into less than the best so far, of three methods
 * in turns of growing length, since each is quick where the others are slow. A "no" proves the best optimal.
 */
export class UnsplitSearch {
  private readonly jobs: Jobs;
  private readonly glpk: GLPK | undefined;
  private readonly lowerBound = createLowerBound();
  private readonly incumbent: Incumbent;
  private readonly balancer: PairBalancer;
  private readonly descent: Descent;
  private boundNs = 0;

  constructor(maxRequests: number, glpk: GLPK | undefined) {
    this.jobs = new Jobs(maxRequests);
    this.glpk = glpk;
    this.incumbent = new Incumbent(this.jobs);
    this.balancer = new PairBalancer(this.jobs);
    this.descent = new Descent(this.jobs, this.balancer);
  }

  solve(cycle: Cycle, deadlineMs: number): ProvedSchedule {
    const { jobs, incumbent } = this;
    jobs.readLongestFirst(cycle);
    const grid = new TimeGrid(jobs);
    this.boundNs = grid.roundUp(Math.max(this.lowerBound(cycle), this.countingBoundNs()));
    incumbent.start(this.boundNs);
    this.balancer.reseed();
    if (!this.isProved() && performance.now() < deadlineMs) this.polish(incumbent.allocation.wavelengthOf);
    if (!this.isProved() && performance.now() < deadlineMs) this.takeTurns(grid, deadlineMs);
    const provedBoundNs = this.isProved() ? incumbent.schedule.makespanNs : this.boundNs;
    return { ...incumbent.schedule, provedBoundNs };
  }

  private isProved(): boolean {
    return isWithin(this.incumbent.schedule.makespanNs, this.boundNs);
  }

  private countingBoundNs(): number {
    const { count, order, sizeNs, openNs, cycle } = this.jobs;
    if (count === 0) return 0;
    const prefixNs = new Float64Array(count + 1);
    for (let rank = 0; rank < count; rank++) prefixNs[rank + 1] = prefixNs[rank] + sizeNs[order[rank]];
    const firstOpenNs = Math.min(...openNs.subarray(0, cycle.wavelengthCount));
    return firstOpenNs + countingBoundNs(prefixNs, count, cycle.wavelengthCount);
  }

  private polish(wavelengthOf: Int8Array): void {
    this.incumbent.offer(wavelengthOf);
    this.balancer.load(wavelengthOf);
    this.descent.run(this.boundNs, JOBS_PER_DEAL, DEALS_PER_WAVELENGTH * this.jobs.cycle.wavelengthCount);
    this.incumbent.offer(this.balancer.wavelengthOf);
  }

  private takeTurns(grid: TimeGrid, deadlineMs: number): void {
    const { glpk, incumbent, balancer } = this;
    const packing = new Packing(this.jobs);
    const completion = new BinCompletion(packing);
    const annealing = new Annealing(this.jobs, balancer);

    const takeTurn = (turnMs: number, ask: (capacityNs: number, endMs: number) => PackingAnswer | Int8Array): void => {
      const endMs = Math.min(deadlineMs, performance.now() + turnMs);
      while (!this.isProved() && performance.now() < endMs) {
        const { makespanNs } = incumbent.schedule;
        const answer = ask(grid.justBelow(makespanNs), endMs);
        if (answer === 'unknown') return;
        if (answer === 'impossible') this.boundNs = makespanNs;
        else this.polish(answer instanceof Int8Array ? answer : packing.toWavelengthOf(answer));
      }
    };
    const anneal = (capacityNs: number, endMs: number): Int8Array | 'unknown' => {
      const scaleNs = Math.max(grid.stepNs, (capacityNs - this.boundNs) / packing.wavelengths.length);
      while (performance.now() < endMs) {
        if (annealing.fitWithin(capacityNs, TEMPERATURE * scaleNs, LARGE_DEAL_EVERY)) return balancer.wavelengthOf;
      }
      return 'unknown';
    };

    for (let turnMs = FIRST_TURN_MS; !this.isProved() && performance.now() < deadlineMs; turnMs *= TURN_GROWTH) {
      takeTurn(turnMs, anneal);
      takeTurn(turnMs, (capacityNs, endMs) => completion.pack(capacityNs, endMs));
      if (!glpk || turnMs < SHORTEST_PROGRAMME_TURN_MS) continue;
      takeTurn(2 * turnMs, (capacityNs, endMs) => packByFillings(glpk, packing, capacityNs, endMs));
    }
  }
}
