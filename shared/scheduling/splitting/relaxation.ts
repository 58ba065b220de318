import { allWavelengths } from '../cycle.ts';
import { pieceIndex, type Allocation } from '../core/allocation.ts';
import type { Jobs } from '../core/jobs.ts';
import { hasSeveral, hasWavelength, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { ROUNDING } from '../core/tolerance.ts';
import { LinearProgramme } from './linear-programme.ts';
import { waterLevelNs } from './water-level.ts';
import { WrappedStart } from './wrapped-start.ts';

/**
 * The LP (7)-(10) on the jobs of a cycle, brought to a solution whose split jobs form a forest over the wavelengths, as
 * Algorithm 3 and the rounding need. Its pieces have no guards of their own yet.
 */
export class Relaxation {
  private readonly jobs: Jobs;
  private readonly programme: LinearProgramme;
  private readonly wrappedStart: WrappedStart;
  private readonly usefulMask: Int32Array;
  private readonly stayingEndNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly waiting: Int32Array;
  private readonly splitJobs: Int32Array;
  /** A search of the forest: the wavelength and the job from which each wavelength was reached. */
  private readonly cameFrom = new Int8Array(MAX_WAVELENGTHS);
  private readonly cameBy = new Int32Array(MAX_WAVELENGTHS);

  constructor(jobs: Jobs) {
    this.jobs = jobs;
    this.programme = new LinearProgramme(jobs.order.length);
    this.wrappedStart = new WrappedStart(jobs, this.programme);
    this.usefulMask = new Int32Array(jobs.order.length);
    this.waiting = new Int32Array(jobs.order.length);
    this.splitJobs = new Int32Array(jobs.order.length);
  }

  /** Returns the level that no wavelength passes: the optimum, but no less than the longest job, as the LP omits. */
  solve(result: Allocation): number {
    const { jobs, programme } = this;
    const { wavelengthCount } = jobs.cycle;
    const eligibleMask = this.usefulWavelengths();
    const floorNs = jobs.longestJobEndNs();
    const evenLevelNs = Math.max(floorNs, waterLevelNs(jobs.totalNs, allWavelengths(wavelengthCount), jobs.openNs));
    programme.begin(wavelengthCount, jobs.openNs, eligibleMask);
    let waitingCount = 0;
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      if (hasSeveral(eligibleMask[job])) this.waiting[waitingCount++] = job;
      else programme.place(job, jobs.sizeNs[job], lowestWavelength(eligibleMask[job]));
    }
    if (jobs.hasTuning) waitingCount = this.placeStayers(waitingCount, evenLevelNs);
    for (let at = 0; at < waitingCount; at++) {
      const job = this.waiting[at];
      programme.place(job, jobs.sizeNs[job], programme.emptiestFor(job));
    }
    return this.finish(floorNs, result);
  }

  /** Another solution at the level that `solve` returned, with its split jobs mostly in chains. Each `firstTurn` gives its own. */
  solveWrapped(levelNs: number, firstTurn: number, result: Allocation): void {
    const eligibleMask = this.usefulWavelengths();
    this.programme.begin(this.jobs.cycle.wavelengthCount, this.jobs.openNs, eligibleMask);
    this.wrappedStart.place(eligibleMask, levelNs, firstTurn);
    this.finish(levelNs, result);
  }

  /** The same from a given unsplit allocation, moving only the work that lies beyond `floorNs`. */
  solveFrom(start: Allocation, floorNs: number, result: Allocation): void {
    const { jobs, programme } = this;
    programme.begin(jobs.cycle.wavelengthCount, jobs.openNs, jobs.cycle.eligibleMask);
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      programme.place(job, jobs.sizeNs[job], start.wavelengthOf[job]);
    }
    this.finish(floorNs, result);
  }

  /** The LP is blind to tuning, so it may not move a job that would then end later than if every laser stayed. */
  private usefulWavelengths(): Int32Array {
    const { jobs, stayingEndNs, usefulMask } = this;
    const { eligibleMask, tunedTo, tuningNs } = jobs.cycle;
    if (!jobs.hasTuning) return eligibleMask;
    stayingEndNs.set(jobs.openNs);
    let horizonNs = jobs.longestJobEndNs();
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      if (jobs.canStay(job)) horizonNs = Math.max(horizonNs, (stayingEndNs[tunedTo[job]] += jobs.sizeNs[job]));
    }
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      const mustStay = jobs.canStay(job) && tuningNs[job] + jobs.sizeNs[job] > horizonNs;
      usefulMask[job] = mustStay ? 1 << tunedTo[job] : eligibleMask[job];
    }
    return usefulMask;
  }

  /** A job that would have to tune stays where it is while there is room. Returns how many are still waiting. */
  private placeStayers(waitingCount: number, levelNs: number): number {
    const { jobs, programme, waiting } = this;
    const { tuningNs, tunedTo } = jobs.cycle;
    let leftCount = 0;
    for (let at = 0; at < waitingCount; at++) {
      const job = waiting[at];
      const stays =
        tuningNs[job] > 0 && jobs.canStay(job) && programme.endNs(tunedTo[job]) + jobs.sizeNs[job] <= levelNs;
      if (stays) programme.place(job, jobs.sizeNs[job], tunedTo[job]);
      else waiting[leftCount++] = job;
    }
    return leftCount;
  }

  private finish(floorNs: number, result: Allocation): number {
    const { jobs, programme, splitJobs } = this;
    const levelNs = programme.solve(floorNs);
    let splitCount = 0;
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      result.wavelengthOf[job] = lowestWavelength(programme.usedMask[job]);
      if (!hasSeveral(programme.usedMask[job])) continue;
      while (this.cancelCycleThrough(job, splitCount));
      splitJobs[splitCount++] = job;
    }
    result.splitCount = 0;
    for (let split = 0; split < splitCount; split++) {
      this.gatherPieces(splitJobs[split], levelNs * ROUNDING);
      this.record(splitJobs[split], result);
    }
    return levelNs;
  }

  /** If the first `forestSize` split jobs already join two of this job's wavelengths, removes one piece. */
  private cancelCycleThrough(job: number, forestSize: number): boolean {
    const usedMask = this.programme.usedMask[job];
    for (let rest = usedMask; hasSeveral(rest); rest &= rest - 1) {
      const start = lowestWavelength(rest);
      const joinedMask = this.searchForest(start, forestSize) & usedMask & ~(1 << start);
      if (joinedMask === 0) continue;
      this.shiftRound(job, start, lowestWavelength(joinedMask));
      return true;
    }
    return false;
  }

  private searchForest(start: number, forestSize: number): number {
    let reachedMask = 1 << start;
    for (let before = 0; before !== reachedMask;) {
      before = reachedMask;
      for (let split = 0; split < forestSize; split++) {
        const usedMask = this.programme.usedMask[this.splitJobs[split]];
        if ((usedMask & reachedMask) === 0) continue;
        for (let rest = usedMask & ~reachedMask; rest !== 0; rest &= rest - 1) {
          this.cameFrom[lowestWavelength(rest)] = lowestWavelength(usedMask & reachedMask);
          this.cameBy[lowestWavelength(rest)] = this.splitJobs[split];
        }
        reachedMask |= usedMask;
      }
    }
    return reachedMask;
  }

  /** Moves the job from `start` to `end`, and as much back along the forest, until one piece is empty. */
  private shiftRound(job: number, start: number, end: number): void {
    const { programme, cameFrom, cameBy } = this;
    let amountNs = programme.shareNs(job, start);
    for (let at = end; at !== start; at = cameFrom[at])
      amountNs = Math.min(amountNs, programme.shareNs(cameBy[at], at));
    programme.move(job, start, end, amountNs);
    for (let at = end; at !== start; at = cameFrom[at]) programme.move(cameBy[at], at, cameFrom[at], amountNs);
  }

  /** Away from the fullest wavelengths there is often room to put a job's pieces together. */
  private gatherPieces(job: number, toleranceNs: number): void {
    const { programme } = this;
    for (let sources = programme.usedMask[job]; sources !== 0; sources &= sources - 1) {
      const from = lowestWavelength(sources);
      for (let targets = programme.usedMask[job] & ~(1 << from); targets !== 0; targets &= targets - 1) {
        const to = lowestWavelength(targets);
        if (programme.shareNs(job, from) <= programme.roomNs(to) + toleranceNs / MAX_WAVELENGTHS) {
          programme.move(job, from, to, programme.shareNs(job, from));
        }
        if (!hasWavelength(programme.usedMask[job], from)) break;
      }
    }
  }

  private record(job: number, result: Allocation): void {
    const usedMask = this.programme.usedMask[job];
    result.wavelengthOf[job] = lowestWavelength(usedMask);
    if (!hasSeveral(usedMask)) return;
    const split = result.addSplit(job, usedMask);
    for (let rest = usedMask; rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      result.pieceNs[pieceIndex(split, wavelength)] = this.programme.shareNs(job, wavelength);
    }
  }
}
