import { pieceIndex, type Allocation } from '../core/allocation.ts';
import type { Jobs } from '../core/jobs.ts';
import { countWavelengths, hasSeveral, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { ROUNDING } from '../core/tolerance.ts';
import type { PreemptionForest } from './forest.ts';

// Zhang and Ansari, "On Preemptive Multi-wavelength Scheduling in Hybrid WDM/TDM Passive Optical Networks", 2012.

/** Algorithm 1: fills one wavelength after another up to C0, and carries what does not fit over to the next. */
export function algorithm1WrapAround(jobs: Jobs, result: Allocation): void {
  const lastWavelength = jobs.cycle.wavelengthCount - 1;
  const levelNs = Math.max(jobs.longestNs, jobs.totalNs / jobs.cycle.wavelengthCount);
  const toleranceNs = (levelNs * ROUNDING) / MAX_WAVELENGTHS;
  let wavelength = 0;
  let roomNs = levelNs;
  result.splitCount = 0;
  for (let rank = 0; rank < jobs.count; rank++) {
    const job = jobs.order[rank];
    if (roomNs <= toleranceNs && wavelength < lastWavelength) {
      wavelength++;
      roomNs = levelNs;
    }
    const overflowNs = jobs.sizeNs[job] - roomNs;
    if (overflowNs <= toleranceNs || wavelength === lastWavelength) {
      result.wavelengthOf[job] = wavelength;
      roomNs = -overflowNs;
    } else {
      const split = result.addSplit(job, 0b11 << wavelength);
      result.pieceNs[pieceIndex(split, wavelength)] = roomNs;
      result.pieceNs[pieceIndex(split, ++wavelength)] = overflowNs;
      roomNs = levelNs - overflowNs;
    }
  }
}

/**
 * Algorithm 2: gives each job that Algorithm 1 split its second guard, so that a chain of β wavelengths grows evenly.
 * The j-th job of a chain gets (β - j) g / β and j g / β. The shares printed in the paper agree only up to β = 4.
 */
export function algorithm2SupplementChains({ splitCount, splitMask, pieceNs }: Allocation, guardNs: number): void {
  for (let first = 0, end = 1; first < splitCount; first = end++) {
    while (end < splitCount && (splitMask[end] & splitMask[end - 1]) !== 0) end++;
    const chainLength = end - first + 1;
    for (let split = first; split < end; split++) {
      const wavelength = lowestWavelength(splitMask[split]);
      const carriedOverNs = ((split - first + 1) * guardNs) / chainLength;
      pieceNs[pieceIndex(split, wavelength)] += guardNs - carriedOverNs;
      pieceNs[pieceIndex(split, wavelength + 1)] += carriedOverNs;
    }
  }
}

const budgetNs = new Float64Array(MAX_WAVELENGTHS);

/** Algorithm 3: the same on the LP's forest. Every wavelength of a tree of V grows by (V - 1) g / V. */
export function algorithm3SupplementForest(allocation: Allocation, forest: PreemptionForest, guardNs: number): void {
  forest.build(allocation);
  for (let tree = 0; tree < forest.treeCount; tree++) {
    const size = countWavelengths(forest.treeMask[tree]);
    for (let rest = forest.treeMask[tree]; rest !== 0; rest &= rest - 1) {
      budgetNs[lowestWavelength(rest)] = ((size - 1) * guardNs) / size;
    }
  }
  forest.spendBudgets(allocation, budgetNs, guardNs);
}

/** The supplement can leave a piece no longer than its guard. Dropping it only shortens the job's other pieces. */
export function dropEmptyPieces(allocation: Allocation, jobs: Jobs): void {
  const { splitMask, splitJob, pieceNs } = allocation;
  const { guardNs, requestNs } = jobs.cycle;
  for (let split = allocation.splitCount - 1; split >= 0; split--) {
    let keptMask = 0;
    let dataNs = 0;
    for (let rest = splitMask[split]; rest !== 0; rest &= rest - 1) {
      const pieceDataNs = pieceNs[pieceIndex(split, lowestWavelength(rest))] - guardNs;
      if (pieceDataNs <= guardNs * ROUNDING) continue;
      keptMask |= rest & -rest;
      dataNs += pieceDataNs;
    }
    if (keptMask === splitMask[split]) continue;
    if (!hasSeveral(keptMask)) {
      allocation.makeWhole(split, lowestWavelength(keptMask || splitMask[split]));
      continue;
    }
    splitMask[split] = keptMask;
    for (let rest = keptMask; rest !== 0; rest &= rest - 1) {
      const index = pieceIndex(split, lowestWavelength(rest));
      pieceNs[index] = guardNs + ((pieceNs[index] - guardNs) * requestNs[splitJob[split]]) / dataNs;
    }
  }
}
