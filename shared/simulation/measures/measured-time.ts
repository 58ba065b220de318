import type { Scenario } from '../../study/scenario.ts';
import { NS_PER_S } from '../../units.ts';

/** The part of a run that counts: all that follows the warm-up. */
export interface MeasuredTime {
  fromNs: number;
  toNs: number;
}

export function measuredTimeOf({ warmupS, durationS }: Scenario): MeasuredTime {
  return { fromNs: warmupS * NS_PER_S, toNs: (warmupS + durationS) * NS_PER_S };
}

export function overlapNs({ fromNs, toNs }: MeasuredTime, startNs: number, endNs: number): number {
  return Math.max(0, Math.min(endNs, toNs) - Math.max(startNs, fromNs));
}
