import { NS_PER_MS, NS_PER_US } from '../units.ts';
import { isWithin } from './core/tolerance.ts';
import { toCycle, type CycleInput, type CycleOutput, type Grant } from './cycle-file.ts';
import type { Schedule } from './cycle.ts';
import type { SolverOptions } from './definition.ts';
import type { SchedulerId } from './ids.ts';
import { createLowerBound, paperBoundNs } from './lower-bound.ts';
import { createScheduler } from './registry.ts';

export type CycleSolver = (input: CycleInput) => CycleOutput;

function grantsOf(schedule: Schedule, { requests }: CycleInput): Grant[] {
  const grants = Array.from({ length: schedule.grantCount }, (_, grant) => ({
    onu: requests[schedule.request[grant]].onu,
    wavelength: schedule.wavelength[grant],
    startNs: schedule.startNs[grant],
    endNs: schedule.endNs[grant],
  }));
  return grants.sort((a, b) => a.wavelength - b.wavelength);
}

/** Schedules checked cycles in the form that files and screens use, each with its bounds and its solving time. */
export function createCycleSolver(id: SchedulerId, options?: SolverOptions): CycleSolver {
  const scheduler = createScheduler(id, options);
  const lowerBound = createLowerBound();
  return (input) => {
    const cycle = toCycle(input);
    const startedMs = performance.now();
    const schedule = scheduler(cycle);
    const solveNs = Math.round((performance.now() - startedMs) * NS_PER_MS);
    const { makespanNs, provedBoundNs } = schedule;
    // The two add the same times in different orders, so the bound can come out a rounding error higher.
    const boundNs = lowerBound(cycle);
    const lowerBoundNs = boundNs > makespanNs && isWithin(boundNs, makespanNs) ? makespanNs : boundNs;
    return {
      ...(input.name !== undefined && { name: input.name }),
      scheduler: id,
      makespanNs,
      lowerBoundNs,
      paperBoundNs: paperBoundNs(lowerBoundNs, cycle.wavelengthCount, cycle.guardNs),
      ...(provedBoundNs !== undefined && { provedBoundNs: Math.max(provedBoundNs, lowerBoundNs) }),
      optimal: isWithin(makespanNs, Math.max(lowerBoundNs, provedBoundNs ?? 0)),
      solveUs: solveNs / NS_PER_US,
      grants: grantsOf(schedule, input),
    };
  };
}
