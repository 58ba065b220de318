import type { Jobs } from '../core/jobs.ts';
import { hasWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { insertionSort } from '../core/sort.ts';
import { allWavelengths } from '../cycle.ts';
import type { LinearProgramme } from './linear-programme.ts';

const NONE = -1;

/**
 * A placement for the LP to start from, after the manner of Algorithm 1: one wavelength after another is filled, and
 * one job is carried over. It leads to chains of jobs in two pieces. Those can be timed even where a few jobs fill the
 * cycle, when a balanced start leaves one job in many pieces that its laser cannot send in time.
 */
export class WrappedStart {
  private readonly jobs: Jobs;
  private readonly programme: LinearProgramme;
  /** The wavelengths from the last to open to the first, so that a job carried over can start early. */
  private readonly lastOpenFirst = new Int32Array(MAX_WAVELENGTHS);
  private readonly turns = new Int32Array(MAX_WAVELENGTHS);
  private readonly isPlaced: Uint8Array;
  /** The wavelengths whose turn is still to come. */
  private laterMask = 0;

  constructor(jobs: Jobs, programme: LinearProgramme) {
    this.jobs = jobs;
    this.programme = programme;
    this.isPlaced = new Uint8Array(jobs.order.length);
  }

  /** The wavelengths from `firstTurn` on are filled first, and then those before it. */
  place(eligibleMask: Int32Array, levelNs: number, firstTurn: number): void {
    const { jobs, turns, lastOpenFirst } = this;
    const { wavelengthCount, requestCount } = jobs.cycle;
    for (let turn = 0; turn < wavelengthCount; turn++) lastOpenFirst[turn] = turn;
    insertionSort(lastOpenFirst, wavelengthCount, jobs.openNs);
    for (let turn = 0; turn < wavelengthCount; turn++)
      turns[turn] = lastOpenFirst[(firstTurn + turn) % wavelengthCount];
    this.isPlaced.fill(0, 0, requestCount);
    this.laterMask = allWavelengths(wavelengthCount);
    for (let turn = 0; turn < wavelengthCount; turn++) {
      const wavelength = turns[turn];
      this.laterMask &= ~(1 << wavelength);
      for (let rank = 0; rank < jobs.count; rank++) {
        const job = jobs.order[rank];
        if (!this.isPlaced[job] && (eligibleMask[job] & this.laterMask) === 0) this.put(job, wavelength);
      }
      if (jobs.hasTuning) this.fill(wavelength, eligibleMask, levelNs, true);
      const leftOver = this.fill(wavelength, eligibleMask, levelNs, false);
      if (leftOver !== NONE) this.carryOver(leftOver, turn, eligibleMask[leftOver], levelNs);
    }
  }

  private put(job: number, wavelength: number): void {
    this.programme.place(job, this.jobs.sizeNs[job], wavelength);
    this.isPlaced[job] = 1;
  }

  /** Adds the jobs that fit, longest first, and returns one to carry over: a short one, best tuned to a later wavelength. */
  private fill(wavelength: number, eligibleMask: Int32Array, levelNs: number, onlyTunedHere: boolean): number {
    const { jobs, programme } = this;
    let leftOver = NONE;
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      if (this.isPlaced[job] || !hasWavelength(eligibleMask[job], wavelength)) continue;
      if (onlyTunedHere && jobs.cycle.tunedTo[job] !== wavelength) continue;
      if (programme.endNs(wavelength) + jobs.sizeNs[job] <= levelNs) this.put(job, wavelength);
      else if (leftOver === NONE || this.isTunedLater(job) || !this.isTunedLater(leftOver)) leftOver = job;
    }
    return leftOver;
  }

  private isTunedLater(job: number): boolean {
    return this.jobs.hasTuning && this.jobs.canStay(job) && hasWavelength(this.laterMask, this.jobs.cycle.tunedTo[job]);
  }

  private carryOver(job: number, turn: number, eligibleMask: number, levelNs: number): void {
    const { jobs, programme, turns } = this;
    const roomNs = levelNs - programme.endNs(turns[turn]);
    if (roomNs <= 0) return;
    let next = turn + 1;
    while (!hasWavelength(eligibleMask, turns[next])) next++;
    // Its first piece opens the next wavelength, which then idles unless the laser stands there already.
    if (this.isTunedLater(job)) next = turns.indexOf(jobs.cycle.tunedTo[job]);
    const wavelength = turns[next];
    turns[next] = turns[turn + 1];
    turns[turn + 1] = wavelength;
    this.put(job, wavelength);
    programme.move(job, wavelength, turns[turn], Math.min(roomNs, jobs.sizeNs[job]));
  }
}
