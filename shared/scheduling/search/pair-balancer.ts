import type { Jobs } from '../core/jobs.ts';
import { countWavelengths, hasWavelength, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { MAX_ITEMS, SubsetSum } from './subset-sum.ts';

const LEHMER_MULTIPLIER = 48271;
const LEHMER_MODULUS = 2 ** 31 - 1;

/**
 * An unsplit allocation, and the one move of the local searches: deal the jobs of two wavelengths afresh so that they
 * end as nearly together as a subset sum can make them. That takes in every move and swap among the jobs that it draws.
 */
export class PairBalancer {
  readonly wavelengthOf: Int8Array;
  readonly endNs = new Float64Array(MAX_WAVELENGTHS);
  /** Where the jobs on each wavelength could go. */
  readonly reachMask = new Int32Array(MAX_WAVELENGTHS);
  /** When the two wavelengths would end under the last proposal. */
  readonly proposedEndNs = new Float64Array(2);
  /** Whether the last proposal weighed every job that could move, so that another draw would find nothing new. */
  drewAll = false;
  private readonly jobs: Jobs;
  private readonly capacity: number;
  private readonly members: Int32Array;
  private readonly memberCount = new Int32Array(MAX_WAVELENGTHS);
  /** The jobs of the pair under proposal, with those that can move first. */
  private readonly pool: Int32Array;
  private poolSize = 0;
  private readonly shiftNs = new Float64Array(MAX_ITEMS + 1);
  private readonly subsetSum = new SubsetSum();
  private first = 0;
  private second = 0;
  private movedBits = 0;
  private seed = 1;

  constructor(jobs: Jobs) {
    this.jobs = jobs;
    this.capacity = jobs.order.length;
    this.wavelengthOf = new Int8Array(this.capacity);
    this.members = new Int32Array(this.capacity * MAX_WAVELENGTHS);
    this.pool = new Int32Array(this.capacity);
  }

  /** Starts the random draws again, so that a cycle's result does not depend on the cycles before it. */
  reseed(): void {
    this.seed = 1;
  }

  /** From 0 to `count` - 1. */
  draw(count: number): number {
    this.seed = (this.seed * LEHMER_MULTIPLIER) % LEHMER_MODULUS;
    return ((this.seed / LEHMER_MODULUS) * count) | 0;
  }

  drawFrom(mask: number): number {
    let rest = mask;
    for (let skipped = this.draw(countWavelengths(mask)); skipped > 0; skipped--) rest &= rest - 1;
    return lowestWavelength(rest);
  }

  /** Takes an allocation, with `shakenCount` jobs, drawn at random, moved to another of their wavelengths. */
  load(wavelengthOf: Int8Array, shakenCount = 0): void {
    const { jobs } = this;
    this.wavelengthOf.set(wavelengthOf);
    for (let shaken = 0; shaken < shakenCount; shaken++) {
      const job = jobs.order[this.draw(jobs.count)];
      const others = jobs.cycle.eligibleMask[job] & ~(1 << wavelengthOf[job]);
      if (others !== 0) this.wavelengthOf[job] = this.drawFrom(others);
    }
    for (let wavelength = 0; wavelength < jobs.cycle.wavelengthCount; wavelength++) {
      this.gather(wavelength, jobs.order, jobs.count);
      this.endNs[wavelength] = this.measureNs(wavelength, jobs.order, jobs.count);
    }
  }

  /**
   * Deals up to `itemLimit` jobs of the pair, drawn at random. With `mustDiffer` one job has to move and another to
   * stay, even if that is worse. Follow it with `accept` or `reject`.
   */
  propose(first: number, second: number, itemLimit: number, mustDiffer: boolean): void {
    const { pool, shiftNs, jobs, wavelengthOf } = this;
    this.first = first;
    this.second = second;
    const movableCount = this.fillPool();
    let count = Math.min(movableCount, itemLimit);
    this.drewAll = count === movableCount;
    for (let item = 0; item < count; item++) {
      const drawn = item + this.draw(movableCount - item);
      const job = pool[drawn];
      pool[drawn] = pool[item];
      pool[item] = job;
      shiftNs[item] = wavelengthOf[job] === first ? jobs.sizeNs[job] : -jobs.sizeNs[job];
    }
    let wantedNs = (this.endNs[first] - this.endNs[second]) / 2;
    this.movedBits = 0;
    if (mustDiffer && count > 0) {
      if (this.drewAll && count === this.poolSize && count > 1) count--;
      this.movedBits = 1 << --count;
      wantedNs -= shiftNs[count];
    }
    this.movedBits |= this.subsetSum.nearest(shiftNs, count, wantedNs);
    this.flipMoved();
    this.proposedEndNs[0] = this.measureNs(first, pool, this.poolSize);
    this.proposedEndNs[1] = this.measureNs(second, pool, this.poolSize);
  }

  accept(): void {
    this.gather(this.first, this.pool, this.poolSize);
    this.gather(this.second, this.pool, this.poolSize);
    this.endNs[this.first] = this.proposedEndNs[0];
    this.endNs[this.second] = this.proposedEndNs[1];
  }

  reject(): void {
    this.flipMoved();
  }

  private flipMoved(): void {
    for (let item = 0, rest = this.movedBits; rest !== 0; item++, rest >>= 1) {
      const job = this.pool[item];
      if (rest & 1) this.wavelengthOf[job] = this.first + this.second - this.wavelengthOf[job];
    }
  }

  /** Returns how many of the pair's jobs can move. */
  private fillPool(): number {
    const { first, second, pool, jobs } = this;
    const latestNs = Math.max(this.endNs[first], this.endNs[second]);
    this.poolSize = this.memberCount[first] + this.memberCount[second];
    let movableCount = 0;
    let firstPinned = this.poolSize;
    for (let side = 0; side < 2; side++) {
      const from = side === 0 ? first : second;
      const to = first + second - from;
      for (let at = 0; at < this.memberCount[from]; at++) {
        const job = this.members[from * this.capacity + at];
        const tunesInTime = !jobs.hasTuning || jobs.tunedAtNs(job, to) + jobs.sizeNs[job] <= latestNs;
        if (tunesInTime && hasWavelength(jobs.cycle.eligibleMask[job], to)) pool[movableCount++] = job;
        else pool[--firstPinned] = job;
      }
    }
    return movableCount;
  }

  private gather(wavelength: number, candidates: Int32Array, candidateCount: number): void {
    let count = 0;
    let reachMask = 0;
    for (let at = 0; at < candidateCount; at++) {
      const job = candidates[at];
      if (this.wavelengthOf[job] !== wavelength) continue;
      this.members[wavelength * this.capacity + count++] = job;
      reachMask |= this.jobs.cycle.eligibleMask[job];
    }
    this.memberCount[wavelength] = count;
    this.reachMask[wavelength] = reachMask;
  }

  /** By the same rule as `Loads`. */
  private measureNs(wavelength: number, candidates: Int32Array, candidateCount: number): number {
    const { jobs, wavelengthOf } = this;
    let packedEndNs = jobs.openNs[wavelength];
    let retunedNs = 0;
    let slowestTuningNs = 0;
    for (let at = 0; at < candidateCount; at++) {
      const job = candidates[at];
      if (wavelengthOf[job] !== wavelength) continue;
      packedEndNs += jobs.sizeNs[job];
      if (!jobs.hasTuning || jobs.tunedAtNs(job, wavelength) === 0) continue;
      retunedNs += jobs.sizeNs[job];
      slowestTuningNs = Math.max(slowestTuningNs, jobs.tunedAtNs(job, wavelength));
    }
    return Math.max(packedEndNs, slowestTuningNs + retunedNs);
  }
}
