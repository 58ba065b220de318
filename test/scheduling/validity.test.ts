import { describe, expect, test } from 'vitest';
import { openCycleSolver } from '../../electron/backend/cycles/solve-cycle.ts';
import type { CycleInput } from '../../shared/scheduling/cycle-file.ts';
import { createCycleSolver, type CycleSolver } from '../../shared/scheduling/cycle-solver.ts';
import { SCHEDULER_IDS } from '../../shared/scheduling/ids.ts';
import { countSplits } from '../../shared/scheduling/measures.ts';
import { SCHEDULERS } from '../../shared/scheduling/registry.ts';
import { RandomCycles, range } from '../support/random-cycles.ts';
import { brokenRules } from '../support/schedule-rules.ts';
import { cycleOf } from './solvers.ts';

const EDGE_CASES: Record<string, CycleInput> = {
  'no requests': cycleOf(4, 1000, []),
  'only idle ONUs, on busy wavelengths': { ...cycleOf(2, 1000, [0, 0]), availableNs: [500, 900] },
  'one wavelength': cycleOf(1, 1000, [5, 9000, 300]),
  'one ONU': cycleOf(8, 1000, [9000]),
  'requests shorter than the guard': cycleOf(3, 1000, [1, 2, 3, 4]),
  'one huge request': cycleOf(4, 1000, [1e12, 1e-3, 5000, 1e-3]),
  'a tiny request after huge ones': cycleOf(2, 1000, [1e15, 1e15, 1e15, 1e-9]),
  'jobs as long as the cycle': cycleOf(5, 1000, [9000, 8990, 8980, 8970, 8960, 10]),
  'all 32 wavelengths': cycleOf(
    32,
    100,
    range(33).map(() => 5000),
  ),
  'only the last of 32 wavelengths': { wavelengths: 32, requests: [{ onu: 'a', ns: 5, eligible: [31], tunedTo: 0 }] },
};

function expectValid(solve: CycleSolver, cycle: CycleInput) {
  const output = solve(cycle);
  const faults = brokenRules(cycle, output);
  if (output.lowerBoundNs > output.makespanNs) faults.push('the lower bound holds');
  if ((output.provedBoundNs ?? 0) > output.makespanNs) faults.push('the proved bound holds');
  if (!SCHEDULERS[output.scheduler].splits && countSplits(output) > 0) faults.push('nothing is split');
  if (faults.length > 0) expect(faults, JSON.stringify(cycle)).toEqual([]);
}

describe.each(SCHEDULER_IDS)('%s', async (id) => {
  const solve = await openCycleSolver(id, 5);
  const rounds = SCHEDULERS[id].forSimulation ? 10 : 1;

  test.each(Object.entries(EDGE_CASES))('is valid with %s', (_, cycle) => expectValid(solve, cycle));

  test('is valid for any mix of eligibility, available times, tuning and sizes', () => {
    const cycles = new RandomCycles(1);
    for (let round = 0; round < 200 * rounds; round++) expectValid(solve, cycles.any(12, 6));
    for (let round = 0; round < 15 * rounds; round++) expectValid(solve, cycles.any(100, 32));
  });

  test('is valid where some lasers tune at once and others take days', () => {
    const cycles = new RandomCycles(4);
    for (let round = 0; round < 30 * rounds; round++) {
      const cycle = cycles.plain(14, 8, { sizes: 'equal' });
      for (const request of cycle.requests) request.tuningNs = cycles.pick([0, 100, 1e15]);
      expectValid(solve, cycle);
    }
  });

  test('is valid on the largest cycle', () => {
    expectValid(solve, new RandomCycles(2).shaped({ onus: 4096, wavelengths: 32, access: 'random', sizes: 'heavy' }));
  });
});

test.each(SCHEDULER_IDS.filter((id) => SCHEDULERS[id].forSimulation))('%s does not remember earlier cycles', (id) => {
  const cycles = new RandomCycles(3);
  const reused = createCycleSolver(id);
  for (let round = 0; round < 60; round++) {
    const cycle = cycles.any(90, 8);
    expect(reused(cycle).grants).toEqual(createCycleSolver(id)(cycle).grants);
  }
});

describe('the rules that these tests check by', () => {
  const cycle = { wavelengths: 2, guardNs: 1, tuningNs: 2, requests: [{ onu: 'a', ns: 8, tunedTo: 0 }] };
  const check = (changes: Partial<CycleInput>, ...grants: [wavelength: number, startNs: number, endNs: number][]) =>
    brokenRules(
      { ...cycle, ...changes },
      {
        makespanNs: Math.max(...grants.map(([, , endNs]) => endNs)),
        grants: grants.map(([wavelength, startNs, endNs]) => ({ onu: 'a', wavelength, startNs, endNs })),
      },
    ).map((rule) => rule[0]);

  test('pass a valid split and catch each kind of fault', () => {
    expect(check({}, [0, 0, 5], [1, 7, 12])).toEqual([]);
    expect(check({ availableNs: [1, 0] }, [0, 0, 9])).toEqual(['1']);
    expect(check({ requests: [{ onu: 'a', ns: 8, eligible: [1] }] }, [0, 0, 9])).toEqual(['1']);
    expect(check({}, [0, 0, 5], [0, 4, 9])).toContain('2');
    expect(check({ tuningNs: 0 }, [0, 0, 5], [1, 4, 9])).toContain('3');
    expect(check({}, [0, 0, 8])).toEqual(['4']);
    expect(check({}, [0, 0, 9], [1, 11, 12])).toEqual(['4']);
    expect(check({}, [0, 0, 5], [1, 6, 11])).toEqual(['5']);
  });
});
