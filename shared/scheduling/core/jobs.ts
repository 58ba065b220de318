import { allWavelengths, Cycle, NO_WAVELENGTH } from '../cycle.ts';
import { hasWavelength, lowestWavelength, MAX_WAVELENGTHS } from './masks.ts';
import { DescendingSorter } from './sort.ts';

/** A cycle as the paper sees it: each request above 0 is a job, known by its request's index. */
export class Jobs {
  cycle = new Cycle(0, 1);
  count = 0;
  /** The first `count` entries are the jobs, in the order in which they are to be handled and sent. */
  readonly order: Int32Array;
  /** The request and one guard: the paper's p. */
  readonly sizeNs: Float64Array;
  /** The first moment at which some job could start on each wavelength. */
  readonly openNs = new Float64Array(MAX_WAVELENGTHS);
  totalNs = 0;
  longestNs = 0;
  fullAccess = true;
  /** Whether any laser needs time to change wavelength. */
  hasTuning = false;
  private readonly sorter: DescendingSorter;

  constructor(maxRequests: number) {
    this.order = new Int32Array(maxRequests);
    this.sizeNs = new Float64Array(maxRequests);
    this.sorter = new DescendingSorter(maxRequests);
  }

  /** Takes the jobs in the order of their requests. */
  read(cycle: Cycle): void {
    const { order, sizeNs } = this;
    const { requestCount, requestNs, guardNs, eligibleMask, tuningNs } = cycle;
    const everyWavelength = allWavelengths(cycle.wavelengthCount);
    let sharedMask = everyWavelength;
    let count = 0;
    let totalNs = 0;
    let longestNs = 0;
    let hasTuning = false;
    for (let job = 0; job < requestCount; job++) {
      if (requestNs[job] <= 0) continue;
      const size = requestNs[job] + guardNs;
      order[count++] = job;
      sizeNs[job] = size;
      totalNs += size;
      if (size > longestNs) longestNs = size;
      if (tuningNs[job] > 0) hasTuning = true;
      sharedMask &= eligibleMask[job];
    }
    this.cycle = cycle;
    this.count = count;
    this.totalNs = totalNs;
    this.longestNs = longestNs;
    this.hasTuning = hasTuning;
    this.fullAccess = sharedMask === everyWavelength;
    this.findOpeningTimes();
  }

  readLongestFirst(cycle: Cycle): void {
    this.read(cycle);
    this.sorter.sort(this.order, this.count, this.sizeNs);
  }

  reverse(): void {
    const { order } = this;
    for (let low = 0, high = this.count - 1; low < high; low++, high--) {
      const job = order[low];
      order[low] = order[high];
      order[high] = job;
    }
  }

  /** When the job's laser can be on this wavelength. */
  tunedAtNs(job: number, wavelength: number): number {
    const tunedTo = this.cycle.tunedTo[job];
    return tunedTo === wavelength || tunedTo === NO_WAVELENGTH ? 0 : this.cycle.tuningNs[job];
  }

  earliestStartNs(job: number, wavelength: number): number {
    const openNs = this.openNs[wavelength];
    return this.hasTuning ? Math.max(openNs, this.tunedAtNs(job, wavelength)) : openNs;
  }

  /** No schedule ends before its slowest job would, if that had the cycle to itself. */
  longestJobEndNs(): number {
    if (this.count === 0) return 0;
    if (this.startTogether()) return this.openNs[0] + this.longestNs;
    let latestNs = 0;
    for (let rank = 0; rank < this.count; rank++) {
      const job = this.order[rank];
      let endNs = Infinity;
      for (let rest = this.cycle.eligibleMask[job]; rest !== 0 && endNs > latestNs; rest &= rest - 1) {
        endNs = Math.min(endNs, this.earliestStartNs(job, lowestWavelength(rest)) + this.sizeNs[job]);
      }
      latestNs = Math.max(latestNs, endNs);
    }
    return latestNs;
  }

  /** Whether the job's laser stands on a wavelength that it may use. */
  canStay(job: number): boolean {
    const tunedTo = this.cycle.tunedTo[job];
    return tunedTo !== NO_WAVELENGTH && hasWavelength(this.cycle.eligibleMask[job], tunedTo);
  }

  /** Whether every job could start at the same moment on any of its wavelengths. */
  startTogether(): boolean {
    for (let wavelength = 1; wavelength < this.cycle.wavelengthCount; wavelength++) {
      if (this.openNs[wavelength] !== this.openNs[0]) return false;
    }
    return !this.hasTuning;
  }

  private findOpeningTimes(): void {
    const { wavelengthCount, availableNs, eligibleMask, tunedTo, tuningNs } = this.cycle;
    for (let wavelength = 0; wavelength < wavelengthCount; wavelength++) {
      this.openNs[wavelength] = availableNs[wavelength];
    }
    if (!this.hasTuning) return;

    let readyMask = 0;
    let quickestNs = Infinity;
    for (let rank = 0; rank < this.count; rank++) {
      const job = this.order[rank];
      if (tunedTo[job] === NO_WAVELENGTH || tuningNs[job] === 0) {
        readyMask |= eligibleMask[job];
      } else {
        readyMask |= eligibleMask[job] & (1 << tunedTo[job]);
        quickestNs = Math.min(quickestNs, tuningNs[job]);
      }
    }
    if (quickestNs === Infinity) return;
    for (let rest = allWavelengths(wavelengthCount) & ~readyMask; rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      this.openNs[wavelength] = Math.max(availableNs[wavelength], quickestNs);
    }
  }
}
