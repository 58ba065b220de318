import { pieceIndex, type Allocation } from '../core/allocation.ts';
import { countWavelengths, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';

/** The preemption graph of Shchepin and Vakhania: wavelengths, joined by the jobs that they share. It has no cycles. */
export class PreemptionForest {
  /** The splits, each after the one that is next nearer to its tree's root. */
  readonly rootFirst = new Int8Array(MAX_WAVELENGTHS);
  /** Of each split's wavelengths, the one nearest to the root. */
  readonly parentOf = new Int8Array(MAX_WAVELENGTHS);
  /** The wavelengths of each tree. One that shares no job is in none. */
  readonly treeMask = new Int32Array(MAX_WAVELENGTHS);
  treeCount = 0;

  /** A tree's root is its lowest wavelength from `firstRoot` on, if it has one. */
  build({ splitCount, splitMask }: Allocation, firstRoot = 0): void {
    let unplacedSplits = (1 << splitCount) - 1;
    let placedCount = 0;
    let unplacedMask = 0;
    for (let split = 0; split < splitCount; split++) unplacedMask |= splitMask[split];
    this.treeCount = 0;
    while (unplacedSplits !== 0) {
      let treeMask = 1 << lowestWavelength(unplacedMask & (-1 << firstRoot) || unplacedMask);
      for (let before = 0; before !== treeMask;) {
        before = treeMask;
        for (let split = 0; split < splitCount; split++) {
          if ((unplacedSplits & (1 << split)) === 0 || (splitMask[split] & treeMask) === 0) continue;
          this.parentOf[split] = lowestWavelength(splitMask[split] & treeMask);
          this.rootFirst[placedCount++] = split;
          unplacedSplits &= ~(1 << split);
          treeMask |= splitMask[split];
        }
      }
      this.treeMask[this.treeCount++] = treeMask;
      unplacedMask &= ~treeMask;
    }
  }

  /**
   * Lengthens each split job by a guard for every piece after its first, working inwards from the leaves: a leaf gives
   * its whole budget to its job, which takes what it still lacks from the next wavelength. Uses up `budgetNs`.
   */
  spendBudgets(allocation: Allocation, budgetNs: Float64Array, guardNs: number): void {
    const { splitMask, pieceNs } = allocation;
    for (let rank = allocation.splitCount - 1; rank >= 0; rank--) {
      const split = this.rootFirst[rank];
      const parent = this.parentOf[split];
      let lackingNs = (countWavelengths(splitMask[split]) - 1) * guardNs;
      for (let leaves = splitMask[split] & ~(1 << parent); leaves !== 0; leaves &= leaves - 1) {
        const leaf = lowestWavelength(leaves);
        pieceNs[pieceIndex(split, leaf)] += budgetNs[leaf];
        lackingNs -= budgetNs[leaf];
      }
      pieceNs[pieceIndex(split, parent)] += lackingNs;
      budgetNs[parent] -= lackingNs;
    }
  }
}
