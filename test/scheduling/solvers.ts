import { expect } from 'vitest';
import { openCycleSolver } from '../../electron/backend/cycles/solve-cycle.ts';
import type { CycleInput } from '../../shared/scheduling/cycle-file.ts';
import type { CycleSolver } from '../../shared/scheduling/cycle-solver.ts';
import { SCHEDULER_IDS, type SchedulerId } from '../../shared/scheduling/ids.ts';

/** Long enough for every proof that a test asks for, on any machine. */
const AMPLE_MS = 60_000;

export const solve = Object.fromEntries(
  await Promise.all(SCHEDULER_IDS.map(async (id) => [id, await openCycleSolver(id, AMPLE_MS)])),
) as Record<SchedulerId, CycleSolver>;

export function cycleOf(wavelengths: number, guardNs: number, sizesNs: number[]): CycleInput {
  return { wavelengths, guardNs, requests: sizesNs.map((ns, index) => ({ onu: `onu${index}`, ns })) };
}

export function expectAtMost(value: number, bound: number, cycle: CycleInput, tolerance = 1e-11) {
  if (!(value <= bound * (1 + tolerance))) expect(value, JSON.stringify(cycle)).toBeLessThanOrEqual(bound);
}

export function expectSame(value: number, expected: number, cycle: CycleInput, tolerance = 1e-11) {
  expectAtMost(value, expected, cycle, tolerance);
  expectAtMost(expected, value, cycle, tolerance);
}
