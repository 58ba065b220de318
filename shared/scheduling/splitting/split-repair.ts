import type { Schedule } from '../cycle.ts';
import { pieceIndex, SPLIT, type Allocation } from '../core/allocation.ts';
import { GrantList } from '../core/grant-list.ts';
import type { Jobs } from '../core/jobs.ts';
import { countWavelengths, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { Timetable } from '../core/timetable.ts';
import { isWithin, ROUNDING } from '../core/tolerance.ts';
import { PreemptionForest } from './forest.ts';

/** How many wavelengths are tried as the first to choose its piece. */
const MOST_ORDERS = 4;
const MOST_RESIZINGS = 8;

/** Finds times for an allocation with splits, and resizes or gives up the pieces for which a wavelength must wait. */
export class SplitRepair {
  private readonly jobs: Jobs;
  private readonly timetable: Timetable;
  private readonly forest = new PreemptionForest();
  private readonly shortest: GrantList;
  private readonly endNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly budgetNs = new Float64Array(MAX_WAVELENGTHS);

  constructor(jobs: Jobs) {
    this.jobs = jobs;
    this.timetable = new Timetable(jobs);
    this.shortest = new GrantList(jobs.order.length);
  }

  /** The shortest schedule found; the search stops at one within `targetNs`. Uses up `allocation`. */
  schedule(allocation: Allocation, targetNs: number): Schedule {
    const { shortest, timetable } = this;
    const first = timetable.layOut(allocation);
    if (allocation.splitCount === 0 || isWithin(first.makespanNs, targetNs)) return first;
    shortest.copyFrom(first);
    this.readEnds(first, targetNs);
    this.tryOtherOrders(allocation, targetNs);
    // Evening out the ends of a timed schedule moves work off the wavelengths that waited.
    for (let round = 0; round < MOST_RESIZINGS && !isWithin(shortest.makespanNs, targetNs); round++) {
      this.evenOutEnds(allocation);
      if (this.dropEmptiestPiece(allocation)) this.level(allocation);
      const resized = timetable.layOut(allocation);
      shortest.keepIfShorter(resized);
      this.readEnds(resized, targetNs);
    }
    return shortest;
  }

  /** Resizes the pieces so that the wavelengths of each tree end together, dropping those that then carry nothing. */
  level(allocation: Allocation): void {
    do {
      this.findEnds(allocation);
      this.evenOutEnds(allocation);
    } while (this.dropEmptiestPiece(allocation));
  }

  /** The makespan if no wavelength had to wait for a laser. */
  lastEndNs(allocation: Allocation): number {
    this.findEnds(allocation);
    let lastNs = 0;
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      if (this.endNs[wavelength] > this.jobs.openNs[wavelength]) lastNs = Math.max(lastNs, this.endNs[wavelength]);
    }
    return lastNs;
  }

  private tryOtherOrders(allocation: Allocation, targetNs: number): void {
    const { timetable, forest } = this;
    const { wavelengthCount } = this.jobs.cycle;
    for (let first = 0; first < wavelengthCount; first += Math.ceil(wavelengthCount / MOST_ORDERS)) {
      if (isWithin(this.shortest.makespanNs, targetNs)) return;
      forest.build(allocation, first);
      this.shortest.keepIfShorter(timetable.layOutWrapped(allocation, forest.parentOf));
      if (first > 0) this.shortest.keepIfShorter(timetable.layOut(allocation, first));
    }
  }

  private evenOutEnds(allocation: Allocation): void {
    const { forest, endNs, budgetNs } = this;
    forest.build(allocation);
    for (let tree = 0; tree < forest.treeCount; tree++) {
      const mask = forest.treeMask[tree];
      let sumNs = 0;
      for (let rest = mask; rest !== 0; rest &= rest - 1) sumNs += endNs[lowestWavelength(rest)];
      const levelNs = sumNs / countWavelengths(mask);
      for (let rest = mask; rest !== 0; rest &= rest - 1) {
        budgetNs[lowestWavelength(rest)] = levelNs - endNs[lowestWavelength(rest)];
      }
    }
    forest.spendBudgets(allocation, budgetNs, 0);
  }

  /** With the waits for lasers, but capped: a wait far beyond the cycle would swamp the pieces' lengths in rounding. */
  private readEnds({ freeNs }: GrantList, targetNs: number): void {
    for (let wavelength = 0; wavelength < this.jobs.cycle.wavelengthCount; wavelength++) {
      this.endNs[wavelength] = Math.min(freeNs[wavelength], 2 * targetNs);
    }
  }

  private findEnds({ wavelengthOf, splitCount, splitMask, pieceNs }: Allocation): void {
    const { jobs, endNs } = this;
    endNs.set(jobs.openNs);
    for (let rank = 0; rank < jobs.count; rank++) {
      const job = jobs.order[rank];
      if (wavelengthOf[job] !== SPLIT) endNs[wavelengthOf[job]] += jobs.sizeNs[job];
    }
    for (let split = 0; split < splitCount; split++) {
      for (let rest = splitMask[split]; rest !== 0; rest &= rest - 1) {
        endNs[lowestWavelength(rest)] += pieceNs[pieceIndex(split, lowestWavelength(rest))];
      }
    }
  }

  private dropEmptiestPiece(allocation: Allocation): boolean {
    const { guardNs } = this.jobs.cycle;
    let emptiest = -1;
    let emptiestWavelength = 0;
    let emptiestNs = guardNs * (1 + ROUNDING);
    for (let split = 0; split < allocation.splitCount; split++) {
      for (let rest = allocation.splitMask[split]; rest !== 0; rest &= rest - 1) {
        const lengthNs = allocation.pieceNs[pieceIndex(split, lowestWavelength(rest))];
        if (lengthNs > emptiestNs) continue;
        emptiest = split;
        emptiestWavelength = lowestWavelength(rest);
        emptiestNs = lengthNs;
      }
    }
    if (emptiest >= 0) allocation.giveUpPiece(emptiest, emptiestWavelength, guardNs);
    return emptiest >= 0;
  }
}
