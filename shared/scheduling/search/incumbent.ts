import { Allocation } from '../core/allocation.ts';
import { GrantList } from '../core/grant-list.ts';
import type { Jobs } from '../core/jobs.ts';
import { Timetable } from '../core/timetable.ts';
import { isWithin } from '../core/tolerance.ts';
import type { Assign } from '../core/unsplit.ts';
import { keepAtHome } from '../schedulers/fixed.ts';
import { leastFlexibleJobFirst } from '../schedulers/lfj.ts';
import { inGivenOrder } from '../schedulers/list.ts';
import { longestProcessingTimeFirst } from '../schedulers/lpt.ts';
import { bisectFirstFit } from '../schedulers/multifit.ts';
import { roundRelaxation } from '../schedulers/rounding.ts';

const RULES = [
  longestProcessingTimeFirst,
  keepAtHome,
  leastFlexibleJobFirst,
  roundRelaxation,
  bisectFirstFit,
  inGivenOrder,
];

/** The shortest unsplit schedule found so far for a cycle. */
export class Incumbent {
  readonly allocation: Allocation;
  readonly schedule: GrantList;
  private readonly trial: Allocation;
  private readonly timetable: Timetable;
  private readonly rules: Assign[];

  constructor(jobs: Jobs) {
    this.allocation = new Allocation(jobs.order.length);
    this.schedule = new GrantList(jobs.order.length);
    this.trial = new Allocation(jobs.order.length);
    this.timetable = new Timetable(jobs);
    this.rules = RULES.map((createRule) => createRule(jobs));
  }

  /** Begins a cycle with the best of the quick rules. */
  start(lowerBoundNs: number): void {
    this.schedule.makespanNs = Infinity;
    for (let rule = 0; rule < this.rules.length && !isWithin(this.schedule.makespanNs, lowerBoundNs); rule++) {
      this.rules[rule](this.trial.wavelengthOf);
      this.keepTrialIfShorter();
    }
  }

  /** Whether it was shorter, and so was kept. */
  offer(wavelengthOf: Int8Array): boolean {
    this.trial.wavelengthOf.set(wavelengthOf);
    return this.keepTrialIfShorter();
  }

  private keepTrialIfShorter(): boolean {
    const isShorter = this.schedule.keepIfShorter(this.timetable.layOut(this.trial));
    if (isShorter) this.allocation.copyFrom(this.trial);
    return isShorter;
  }
}
