import { hasWavelength } from '../core/masks.ts';
import { ROUNDING } from '../core/tolerance.ts';
import { LinearProgramme } from '../splitting/linear-programme.ts';
import { countingBoundNs } from './counting-bound.ts';
import type { Filling, Packing, PackingAnswer } from './packing.ts';

const WORK_BETWEEN_CLOCK_READINGS = 4096;
const MOST_REMEMBERED_COUNTS = 2 ** 23;

/** The search's state on one wavelength. */
interface Bin extends Filling {
  depth: number;
  /** The room that it and the wavelengths after it may leave unused, and the part of that range now being tried. */
  slackNs: number;
  wasteAboveNs: number;
  wasteUpToNs: number;
  /** The wavelengths that are filled after it. */
  laterMask: number;
  /** The kinds left that it may take, longest first, and the total size of each with all after it. */
  candidates: Int32Array;
  candidateCount: number;
  tailNs: Float64Array;
}

/**
 * Branch and bound that fills one wavelength at a time (Korf's bin completion). A branch ends when it has wasted more
 * room than the cycle can spare, when another filling is at least as good, or when what is left is known not to fit.
 */
export class BinCompletion {
  private readonly packing: Packing;
  private readonly sizeNs: Float64Array;
  private readonly left: Uint16Array;
  private readonly bins: Bin[];
  private readonly prefixNs: Float64Array;
  private readonly programme: LinearProgramme;
  private readonly laterEligibleMask: Int32Array;
  /** What did not fit. That stays true from one call to the next, since the capacity only falls. */
  private readonly deadEnds = new Set<string>();
  private capacityNs = 0;
  private deadlineMs = 0;
  private work = 0;
  /** Changes with each call, so that a poor early choice does not hold up every one. */
  private longerFirst = false;
  private timedOut = false;

  constructor(packing: Packing) {
    const { kinds, wavelengths } = packing;
    this.packing = packing;
    this.sizeNs = Float64Array.from(kinds, (kind) => kind.sizeNs);
    this.left = new Uint16Array(kinds.length);
    this.prefixNs = new Float64Array(packing.jobs.count + 1);
    this.programme = new LinearProgramme(kinds.length);
    this.laterEligibleMask = new Int32Array(kinds.length);
    this.bins = wavelengths.map((wavelength, depth) => ({
      wavelength,
      kinds: [],
      depth,
      slackNs: 0,
      wasteAboveNs: 0,
      wasteUpToNs: 0,
      laterMask: wavelengths.slice(depth + 1).reduce((mask, later) => mask | (1 << later), 0),
      candidates: new Int32Array(kinds.length),
      candidateCount: 0,
      tailNs: new Float64Array(kinds.length + 1),
    }));
  }

  /** Never call it with a greater capacity than before. */
  pack(capacityNs: number, deadlineMs: number): PackingAnswer {
    this.capacityNs = capacityNs;
    this.deadlineMs = deadlineMs;
    this.longerFirst = !this.longerFirst;
    this.timedOut = false;
    this.packing.kinds.forEach((kind, index) => (this.left[index] = kind.jobs.length));
    for (const bin of this.bins) bin.kinds.length = 0;
    if (this.openBin(0, this.packing.slackNs(capacityNs))) return this.bins;
    return this.timedOut ? 'unknown' : 'impossible';
  }

  private openBin(depth: number, slackNs: number): boolean {
    const longestLeft = this.left.findIndex((count) => count > 0);
    if (longestLeft < 0) return true;
    if (depth === this.bins.length || this.isOutOfTime(this.left.length) || !this.restMayFit(depth)) return false;
    const state = String.fromCharCode(depth) + Reflect.apply(String.fromCharCode, null, this.left);
    if (this.deadEnds.has(state)) return false;

    const bin = this.bins[depth];
    const roomNs = this.takeForcedJobs(bin, longestLeft);
    if (roomNs >= 0) {
      this.listCandidates(bin);
      bin.slackNs = slackNs;
      if (this.fillInTurn(bin, roomNs)) return true;
    }
    while (bin.kinds.length > 0) this.putBack(bin);
    if (!this.timedOut && this.deadEnds.size * state.length < MOST_REMEMBERED_COUNTS) this.deadEnds.add(state);
    return false;
  }

  /** Equal wavelengths have no order, so the longest job takes this one. Otherwise, jobs with no later choice do. */
  private takeForcedJobs(bin: Bin, longestLeft: number): number {
    const { packing, left } = this;
    let roomNs = packing.roomNs(bin.wavelength, this.capacityNs);
    if (packing.isUniform) return roomNs - this.take(bin, longestLeft);
    for (let kind = longestLeft; kind < left.length; kind++) {
      while (left[kind] > 0 && (packing.kinds[kind].eligibleMask & bin.laterMask) === 0) {
        if (!packing.mayJoin(kind, bin, this.capacityNs)) return -Infinity;
        roomNs -= this.take(bin, kind);
      }
    }
    return roomNs;
  }

  private listCandidates(bin: Bin): void {
    const { candidates, tailNs } = bin;
    let count = 0;
    for (let kind = 0; kind < this.left.length; kind++) {
      if (this.left[kind] > 0 && hasWavelength(this.packing.kinds[kind].eligibleMask, bin.wavelength)) {
        candidates[count++] = kind;
      }
    }
    bin.candidateCount = count;
    tailNs[count] = 0;
    for (let at = count - 1; at >= 0; at--) {
      tailNs[at] = tailNs[at + 1] + this.left[candidates[at]] * this.sizeNs[candidates[at]];
    }
  }

  /**
   * Tries fillings of few jobs before those of many, which saves the short jobs to even out the last wavelengths, and
   * those that waste no more than their share of the slack before the others.
   */
  private fillInTurn(bin: Bin, roomNs: number): boolean {
    const fairWasteNs = bin.slackNs / (this.bins.length - bin.depth);
    if (this.fillWasting(bin, roomNs, -Infinity, fairWasteNs)) return true;
    // The two ranges overlap a little, so that rounding cannot hide a filling from both.
    const overlapNs = this.capacityNs * ROUNDING;
    return bin.laterMask !== 0 && this.fillWasting(bin, roomNs, fairWasteNs - overlapNs, bin.slackNs);
  }

  private fillWasting(bin: Bin, roomNs: number, aboveNs: number, upToNs: number): boolean {
    bin.wasteAboveNs = aboveNs;
    bin.wasteUpToNs = upToNs;
    const mostJobs = this.mostJobsIn(bin, roomNs);
    for (let count = 0; count <= mostJobs && !this.timedOut; count++) {
      if (this.fill(bin, 0, count, roomNs)) return true;
    }
    return false;
  }

  private mostJobsIn({ candidates, candidateCount }: Bin, roomNs: number): number {
    let count = 0;
    for (let at = candidateCount - 1, restNs = roomNs; at >= 0; at--) {
      for (let copy = 0; copy < this.left[candidates[at]]; copy++, count++) {
        restNs -= this.sizeNs[candidates[at]];
        if (restNs < 0) return count;
      }
    }
    return count;
  }

  /** Tries each way to add exactly `count` jobs, of the candidates from `from` on. */
  private fill(bin: Bin, from: number, count: number, roomNs: number): boolean {
    const { left, sizeNs, packing } = this;
    const { candidates, candidateCount, tailNs } = bin;
    if (count === 0) {
      if (roomNs <= bin.wasteAboveNs || roomNs > bin.wasteUpToNs || this.isDominated(bin, roomNs)) return false;
      return this.openBin(bin.depth + 1, bin.slackNs - roomNs);
    }
    const neededNs = roomNs - bin.wasteUpToNs;
    const first = this.firstNoLongerThan(bin, from, roomNs - (count - 1) * sizeNs[candidates[candidateCount - 1]]);
    let end = first;
    while (end < candidateCount && count * sizeNs[candidates[end]] >= neededNs && tailNs[end] >= neededNs) end++;
    this.work += end - first;
    for (let tried = 0; tried < end - first && !this.isOutOfTime(packing.joinCost(bin)); tried++) {
      const at = this.longerFirst ? first + tried : end - 1 - tried;
      const kind = candidates[at];
      if (left[kind] === 0 || (!packing.isUniform && !packing.mayJoin(kind, bin, this.capacityNs))) continue;
      if (this.fill(bin, at, count - 1, roomNs - this.take(bin, kind))) return true;
      this.putBack(bin);
    }
    return false;
  }

  private firstNoLongerThan({ candidates, candidateCount }: Bin, from: number, limitNs: number): number {
    let low = from;
    let high = candidateCount;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sizeNs[candidates[middle]] > limitNs) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Whether one more job fits or, on equal wavelengths, a job left over could replace one or two that are no longer. */
  private isDominated(bin: Bin, roomNs: number): boolean {
    const { kinds, candidates } = bin;
    const { left, sizeNs, packing } = this;
    for (let at = bin.candidateCount - 1; at >= 0 && sizeNs[candidates[at]] <= roomNs; at--) {
      if (left[candidates[at]] > 0 && packing.mayJoin(candidates[at], bin, this.capacityNs)) return true;
    }
    if (!packing.isUniform) return false;
    for (let one = 1; one < kinds.length; one++) {
      for (let longer = kinds[one] - 1; longer >= 0 && sizeNs[longer] <= sizeNs[kinds[one]] + roomNs; longer--) {
        if (left[longer] > 0) return true;
      }
      for (let other = 1; other < one; other++) {
        const pairNs = sizeNs[kinds[one]] + sizeNs[kinds[other]];
        for (let longer = kinds[other] - 1; longer >= 0 && sizeNs[longer] <= pairNs + roomNs; longer--) {
          if (left[longer] > 0 && sizeNs[longer] >= pairNs) return true;
        }
      }
    }
    this.work += kinds.length ** 2;
    return false;
  }

  private restMayFit(depth: number): boolean {
    const { left, sizeNs, prefixNs, packing, programme } = this;
    const { wavelength, laterMask } = this.bins[depth];
    const limitNs = this.capacityNs * (1 + ROUNDING / 4);
    if (packing.isUniform) {
      let count = 0;
      for (let kind = 0; kind < left.length; kind++) {
        for (let copy = 0; copy < left[kind]; copy++, count++) prefixNs[count + 1] = prefixNs[count] + sizeNs[kind];
      }
      return countingBoundNs(prefixNs, count, this.bins.length - depth) <= packing.roomNs(wavelength, limitNs);
    }
    programme.begin(this.bins.length, packing.jobs.openNs, this.laterEligibleMask);
    for (let kind = 0; kind < left.length; kind++) {
      if (left[kind] === 0) continue;
      this.laterEligibleMask[kind] = packing.kinds[kind].eligibleMask & (laterMask | (1 << wavelength));
      programme.place(kind, left[kind] * sizeNs[kind], programme.emptiestFor(kind));
    }
    this.work += left.length * this.bins.length;
    return programme.solve(this.capacityNs) <= limitNs;
  }

  /** Returns the job's size. */
  private take(bin: Bin, kind: number): number {
    this.left[kind]--;
    bin.kinds.push(kind);
    return this.sizeNs[kind];
  }

  private putBack(bin: Bin): void {
    this.left[bin.kinds[bin.kinds.length - 1]]++;
    bin.kinds.pop();
  }

  private isOutOfTime(workDone: number): boolean {
    this.work += workDone;
    if (this.work >= WORK_BETWEEN_CLOCK_READINGS) {
      this.work = 0;
      this.timedOut = performance.now() >= this.deadlineMs;
    }
    return this.timedOut;
  }
}
