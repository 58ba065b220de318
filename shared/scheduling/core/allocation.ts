import { hasSeveral, lowestWavelength, MAX_WAVELENGTHS } from './masks.ts';

/** In `wavelengthOf`: the job is in several pieces. */
export const SPLIT = -1;

/** Where each job goes, without times yet. At most m - 1 jobs are split (the paper's Property 3). */
export class Allocation {
  readonly wavelengthOf: Int8Array;
  splitCount = 0;
  readonly splitJob = new Int32Array(MAX_WAVELENGTHS);
  /** The wavelengths on which each split has a piece. */
  readonly splitMask = new Int32Array(MAX_WAVELENGTHS);
  /** The length of each piece, at `pieceIndex`. */
  readonly pieceNs = new Float64Array(MAX_WAVELENGTHS * MAX_WAVELENGTHS);

  constructor(maxRequests: number) {
    this.wavelengthOf = new Int8Array(maxRequests);
  }

  /** Returns the split's number, for the caller to set the lengths of its pieces. */
  addSplit(job: number, mask: number): number {
    this.wavelengthOf[job] = SPLIT;
    this.splitJob[this.splitCount] = job;
    this.splitMask[this.splitCount] = mask;
    return this.splitCount++;
  }

  /** The last split takes this one's number. */
  makeWhole(split: number, wavelength: number): void {
    this.wavelengthOf[this.splitJob[split]] = wavelength;
    this.copySplit(this, --this.splitCount, split);
  }

  /** Moves a piece's data to the longest other piece of its job, which saves a guard. */
  giveUpPiece(split: number, wavelength: number, guardNs: number): void {
    const { splitMask, pieceNs } = this;
    splitMask[split] &= ~(1 << wavelength);
    let longest = lowestWavelength(splitMask[split]);
    for (let rest = splitMask[split]; rest !== 0; rest &= rest - 1) {
      const other = lowestWavelength(rest);
      if (pieceNs[pieceIndex(split, other)] > pieceNs[pieceIndex(split, longest)]) longest = other;
    }
    pieceNs[pieceIndex(split, longest)] += pieceNs[pieceIndex(split, wavelength)] - guardNs;
    if (!hasSeveral(splitMask[split])) this.makeWhole(split, longest);
  }

  copyFrom(source: Allocation): void {
    this.wavelengthOf.set(source.wavelengthOf);
    this.splitCount = source.splitCount;
    for (let split = 0; split < source.splitCount; split++) this.copySplit(source, split, split);
  }

  private copySplit(source: Allocation, from: number, to: number): void {
    this.splitJob[to] = source.splitJob[from];
    this.splitMask[to] = source.splitMask[from];
    for (let rest = source.splitMask[from]; rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      this.pieceNs[pieceIndex(to, wavelength)] = source.pieceNs[pieceIndex(from, wavelength)];
    }
  }
}

export function pieceIndex(split: number, wavelength: number): number {
  return split * MAX_WAVELENGTHS + wavelength;
}
