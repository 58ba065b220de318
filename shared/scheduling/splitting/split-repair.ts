import type { Schedule } from '../cycle.ts';
import { Allocation, pieceIndex, SPLIT } from '../core/allocation.ts';
import { GrantList } from '../core/grant-list.ts';
import type { Jobs } from '../core/jobs.ts';
import { countWavelengths, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { Timetable } from '../core/timetable.ts';
import { isWithin, ROUNDING } from '../core/tolerance.ts';
import { PreemptionForest } from './forest.ts';

/** With more splits than this, only those on the wavelength that ends last are weighed for giving up. */
const FEW_SPLITS = 4;
/** The work of a repair would otherwise grow as the fourth power of the number of wavelengths. */
const MOST_PIECES_GIVEN_UP = 8;

function lastToEnd({ grantCount, endNs, makespanNs, wavelength }: Schedule): number {
  let grant = grantCount - 1;
  while (endNs[grant] < makespanNs) grant--;
  return wavelength[grant];
}

/** Finds times for an allocation with splits, and gives up the splits that cost more than they save. */
export class SplitRepair {
  private readonly jobs: Jobs;
  private readonly timetable: Timetable;
  private readonly forest = new PreemptionForest();
  private readonly shortest: GrantList;
  private readonly trial: Allocation;
  private readonly bestTrial: Allocation;
  private readonly endNs = new Float64Array(MAX_WAVELENGTHS);
  private readonly budgetNs = new Float64Array(MAX_WAVELENGTHS);

  constructor(jobs: Jobs) {
    this.jobs = jobs;
    this.timetable = new Timetable(jobs);
    this.shortest = new GrantList(jobs.order.length);
    this.trial = new Allocation(jobs.order.length);
    this.bestTrial = new Allocation(jobs.order.length);
  }

  /** The shortest schedule found; the search stops at one within `targetNs`. Uses up `allocation`. */
  schedule(allocation: Allocation, targetNs: number): Schedule {
    const first = this.timetable.layOut(allocation);
    if (allocation.splitCount === 0 || isWithin(first.makespanNs, targetNs)) return first;
    const { shortest } = this;
    shortest.copyFrom(first);
    this.tryOtherOrders(allocation, targetNs);
    for (let givenUp = 0; givenUp < MOST_PIECES_GIVEN_UP && !isWithin(shortest.makespanNs, targetNs); givenUp++) {
      if (!this.giveUpCheapestPiece(allocation)) break;
    }
    return shortest;
  }

  /** Resizes the pieces so that the wavelengths of each tree end together, dropping those that then carry nothing. */
  level(allocation: Allocation): void {
    do this.levelTrees(allocation);
    while (this.dropEmptiestPiece(allocation));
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
    for (let first = 0; first < this.jobs.cycle.wavelengthCount; first++) {
      if (isWithin(this.shortest.makespanNs, targetNs)) return;
      forest.build(allocation, first);
      this.shortest.keepIfShorter(timetable.layOutWrapped(allocation, forest.parentOf));
      if (first > 0) this.shortest.keepIfShorter(timetable.layOut(allocation, first));
    }
  }

  /** False if there is none to give up. */
  private giveUpCheapestPiece(allocation: Allocation): boolean {
    const { trial, bestTrial } = this;
    const suspectMask = allocation.splitCount > FEW_SPLITS ? 1 << lastToEnd(this.timetable.layOut(allocation)) : -1;
    let bestTrialNs = Infinity;
    for (let split = 0; split < allocation.splitCount; split++) {
      if ((allocation.splitMask[split] & suspectMask) === 0) continue;
      for (let rest = allocation.splitMask[split]; rest !== 0; rest &= rest - 1) {
        trial.copyFrom(allocation);
        trial.giveUpPiece(split, lowestWavelength(rest), this.jobs.cycle.guardNs);
        this.level(trial);
        const schedule = this.timetable.layOut(trial);
        this.shortest.keepIfShorter(schedule);
        if (schedule.makespanNs >= bestTrialNs) continue;
        bestTrialNs = schedule.makespanNs;
        bestTrial.copyFrom(trial);
      }
    }
    if (bestTrialNs === Infinity) return false;
    allocation.copyFrom(bestTrial);
    return true;
  }

  private levelTrees(allocation: Allocation): void {
    if (allocation.splitCount === 0) return;
    const { forest, endNs, budgetNs } = this;
    this.findEnds(allocation);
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
