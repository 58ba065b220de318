import { NO_WAVELENGTH } from '../cycle.ts';
import { pieceIndex, SPLIT, type Allocation } from './allocation.ts';
import { GrantList } from './grant-list.ts';
import type { Jobs } from './jobs.ts';
import { countWavelengths, hasWavelength, lowestWavelength, MAX_WAVELENGTHS } from './masks.ts';

const NONE = -1;

/**
 * Gives times to an allocation, so that it is valid whatever the allocation. A wavelength that comes free takes a piece
 * of a split job whose laser is ready, else its next whole job that is ready, and waits only if it has neither.
 * Without splits no other order ends sooner.
 */
export class Timetable {
  private readonly jobs: Jobs;
  private readonly grants: GrantList;
  /** Each wavelength's waiting whole jobs, as a linked list. */
  private readonly firstJob = new Int32Array(MAX_WAVELENGTHS);
  private readonly nextJob: Int32Array;
  /** For each split: the pieces still to send, their total length, and where and when its laser was last in use. */
  private readonly unsentMask = new Int32Array(MAX_WAVELENGTHS);
  private readonly unsentNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly laserAt = new Int8Array(MAX_WAVELENGTHS);
  private readonly laserFreeNs = new Float64Array(MAX_WAVELENGTHS);

  constructor(jobs: Jobs) {
    this.jobs = jobs;
    this.grants = new GrantList(jobs.order.length);
    this.nextJob = new Int32Array(jobs.order.length);
  }

  /** Whole jobs go in the order of `jobs.order`. Of wavelengths free at once, `firstWavelength` chooses first. */
  layOut(allocation: Allocation, firstWavelength = 0): GrantList {
    this.grants.clear(this.jobs.cycle);
    if (allocation.splitCount === 0 && !this.jobs.hasTuning) return this.sendBackToBack(allocation);
    this.queueWholeJobs(allocation);
    this.queuePieces(allocation);
    this.sendPieces(allocation, firstWavelength);
    this.sendWholeJobs();
    return this.grants;
  }

  /** The order of Algorithm 1: each split job closes the wavelength given for it, and opens its others. */
  layOutWrapped(allocation: Allocation, closedWavelength: Int8Array): GrantList {
    const { unsentMask } = this;
    this.grants.clear(this.jobs.cycle);
    this.queueWholeJobs(allocation);
    this.queuePieces(allocation);
    for (let split = 0; split < allocation.splitCount; split++) unsentMask[split] &= ~(1 << closedWavelength[split]);
    this.sendPieces(allocation, 0);
    this.sendWholeJobs();
    for (let split = 0; split < allocation.splitCount; split++) unsentMask[split] = 1 << closedWavelength[split];
    this.sendPieces(allocation, 0);
    return this.grants;
  }

  /** The common case, in which nothing ever waits. */
  private sendBackToBack({ wavelengthOf }: Allocation): GrantList {
    const { grants } = this;
    const { count, order, sizeNs } = this.jobs;
    for (let rank = 0; rank < count; rank++)
      grants.append(order[rank], wavelengthOf[order[rank]], 0, sizeNs[order[rank]]);
    return grants;
  }

  private queueWholeJobs({ wavelengthOf }: Allocation): void {
    const { firstJob, nextJob, jobs } = this;
    for (let wavelength = 0; wavelength < jobs.cycle.wavelengthCount; wavelength++) firstJob[wavelength] = NONE;
    for (let rank = jobs.count - 1; rank >= 0; rank--) {
      const job = jobs.order[rank];
      const wavelength = wavelengthOf[job];
      if (wavelength === SPLIT) continue;
      nextJob[job] = firstJob[wavelength];
      firstJob[wavelength] = job;
    }
  }

  private sendWholeJobs(): void {
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      while (this.firstJob[wavelength] !== NONE) this.sendWholeJob(wavelength, Infinity);
    }
  }

  /** Sends the first of the jobs that can start soonest, if that is before `deadlineNs`. */
  private sendWholeJob(wavelength: number, deadlineNs: number): boolean {
    const { firstJob, nextJob, jobs, grants } = this;
    const freeNs = grants.freeNs[wavelength];
    let chosen = NONE;
    let beforeChosen = NONE;
    let startNs = deadlineNs;
    for (let job = firstJob[wavelength], before = NONE; job !== NONE && startNs > freeNs; job = nextJob[job]) {
      const readyNs = jobs.hasTuning ? jobs.tunedAtNs(job, wavelength) : 0;
      if (readyNs < startNs) {
        chosen = job;
        beforeChosen = before;
        startNs = readyNs;
      }
      before = job;
    }
    if (chosen === NONE) return false;
    if (beforeChosen === NONE) firstJob[wavelength] = nextJob[chosen];
    else nextJob[beforeChosen] = nextJob[chosen];
    grants.append(chosen, wavelength, startNs, jobs.sizeNs[chosen]);
    return true;
  }

  private sendPieces(allocation: Allocation, firstWavelength: number): void {
    const { wavelengthCount } = this.jobs.cycle;
    let unsentCount = 0;
    for (let split = 0; split < allocation.splitCount; split++) unsentCount += countWavelengths(this.unsentMask[split]);
    while (unsentCount > 0) {
      let chosen = NONE;
      let chosenWavelength = 0;
      let chosenStartNs = Infinity;
      for (let turn = 0; turn < wavelengthCount; turn++) {
        const wavelength = (firstWavelength + turn) % wavelengthCount;
        if (this.grants.freeNs[wavelength] > chosenStartNs) continue;
        const split = this.nextSplit(allocation, wavelength);
        if (split === NONE) continue;
        const startNs = this.pieceStartNs(allocation, split, wavelength);
        if (startNs < chosenStartNs || (startNs === chosenStartNs && this.unsentNs[split] > this.unsentNs[chosen])) {
          chosen = split;
          chosenWavelength = wavelength;
          chosenStartNs = startNs;
        }
      }
      // The wavelength would idle until the piece's laser is ready, so a whole job goes first.
      if (this.sendWholeJob(chosenWavelength, chosenStartNs)) continue;
      this.sendPiece(allocation, chosen, chosenWavelength, chosenStartNs);
      unsentCount--;
    }
  }

  private queuePieces({ splitCount, splitJob, splitMask, pieceNs }: Allocation): void {
    for (let split = 0; split < splitCount; split++) {
      this.unsentMask[split] = splitMask[split];
      this.laserAt[split] = this.jobs.cycle.tunedTo[splitJob[split]];
      this.laserFreeNs[split] = 0;
      this.unsentNs[split] = 0;
      for (let rest = splitMask[split]; rest !== 0; rest &= rest - 1) {
        this.unsentNs[split] += pieceNs[pieceIndex(split, lowestWavelength(rest))];
      }
    }
  }

  /** The split whose piece can start first on this wavelength; of several, the one with most still to send. */
  private nextSplit(allocation: Allocation, wavelength: number): number {
    let chosen = NONE;
    let chosenStartNs = Infinity;
    for (let split = 0; split < allocation.splitCount; split++) {
      if (!hasWavelength(this.unsentMask[split], wavelength)) continue;
      const startNs = this.pieceStartNs(allocation, split, wavelength);
      if (startNs < chosenStartNs || (startNs === chosenStartNs && this.unsentNs[split] > this.unsentNs[chosen])) {
        chosen = split;
        chosenStartNs = startNs;
      }
    }
    return chosen;
  }

  private pieceStartNs(allocation: Allocation, split: number, wavelength: number): number {
    const retunes = this.laserAt[split] !== wavelength && this.laserAt[split] !== NO_WAVELENGTH;
    const readyNs = this.laserFreeNs[split] + (retunes ? this.jobs.cycle.tuningNs[allocation.splitJob[split]] : 0);
    return Math.max(readyNs, this.grants.freeNs[wavelength]);
  }

  private sendPiece(allocation: Allocation, split: number, wavelength: number, startNs: number): void {
    const lengthNs = allocation.pieceNs[pieceIndex(split, wavelength)];
    this.grants.append(allocation.splitJob[split], wavelength, startNs, lengthNs);
    this.unsentMask[split] &= ~(1 << wavelength);
    this.unsentNs[split] -= lengthNs;
    this.laserAt[split] = wavelength;
    this.laserFreeNs[split] = this.grants.freeNs[wavelength];
  }
}
