import type { Jobs } from './jobs.ts';

const EMPTY = -1;
const GOLDEN_RATIO_32 = 0x9e3779b1;

/** The jobs summed by their set of wavelengths. A hash table in typed arrays, since a Map allocates on every cycle. */
export class EligibilityClasses {
  count = 0;
  readonly mask: Int32Array;
  readonly totalNs: Float64Array;
  private readonly slotOfClass: Int32Array;
  private readonly classInSlot: Int32Array;
  private readonly hashShift: number;

  constructor(maxRequests: number) {
    const slotBits = Math.ceil(Math.log2(maxRequests + 1)) + 1;
    this.mask = new Int32Array(maxRequests);
    this.totalNs = new Float64Array(maxRequests);
    this.slotOfClass = new Int32Array(maxRequests);
    this.classInSlot = new Int32Array(2 ** slotBits).fill(EMPTY);
    this.hashShift = 32 - slotBits;
  }

  read(jobs: Jobs): void {
    for (let index = 0; index < this.count; index++) this.classInSlot[this.slotOfClass[index]] = EMPTY;
    this.count = 0;
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      this.totalNs[this.classOf(jobs.cycle.eligibleMask[job])] += jobs.sizeNs[job];
    }
  }

  private classOf(mask: number): number {
    const { classInSlot } = this;
    let slot = Math.imul(mask, GOLDEN_RATIO_32) >>> this.hashShift;
    for (; classInSlot[slot] !== EMPTY; slot = (slot + 1) & (classInSlot.length - 1)) {
      if (this.mask[classInSlot[slot]] === mask) return classInSlot[slot];
    }
    this.mask[this.count] = mask;
    this.totalNs[this.count] = 0;
    this.slotOfClass[this.count] = slot;
    classInSlot[slot] = this.count;
    return this.count++;
  }
}
