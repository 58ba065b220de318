import createGlpk from 'glpk.js/node';
import { describe, expect, test } from 'vitest';
import { solveCycle } from '../../electron/backend/cycles/solve-cycle.ts';
import { Jobs } from '../../shared/scheduling/core/jobs.ts';
import { toCycle, type CycleInput } from '../../shared/scheduling/cycle-file.ts';
import { BinCompletion } from '../../shared/scheduling/exact/bin-completion.ts';
import { packByFillings } from '../../shared/scheduling/exact/filling-programme.ts';
import { Packing } from '../../shared/scheduling/exact/packing.ts';
import { SOLVER_TOLERANCE } from '../../shared/scheduling/exact/split-programme.ts';
import { TimeGrid } from '../../shared/scheduling/exact/time-grid.ts';
import { RandomCycles, range } from '../support/random-cycles.ts';
import { brokenRules } from '../support/schedule-rules.ts';
import { splitBoundNs, unsplitOptimumNs } from './brute-force.ts';
import { cycleOf, expectAtMost, expectSame, solve } from './solvers.ts';

const glpk = await createGlpk();
const cycles = new RandomCycles(40);

describe('exact', () => {
  const solved = range(500)
    .map((round) => (round % 2 === 0 ? cycles.any(7, 4) : cycles.plain(8, 3, { access: 'full' })))
    .map((cycle) => ({ cycle, optimumNs: unsplitOptimumNs(cycle) }));

  test('finds and proves the optimum of brute force', () => {
    for (const { cycle, optimumNs } of solved) {
      const { makespanNs, provedBoundNs, optimal } = solve.exact(cycle);
      expectSame(makespanNs, optimumNs, cycle);
      expect([optimal, provedBoundNs]).toEqual([true, makespanNs]);
    }
  });

  // The quick rules settle most small cycles before either method is asked, so each is also asked alone.
  test.each([
    ['branch and bound', (packing: Packing, ns: number) => new BinCompletion(packing).pack(ns, Infinity)],
    [
      'the integer programme',
      (packing: Packing, ns: number) => packByFillings(glpk, packing, ns, performance.now() + 60_000),
    ],
  ])('%s fits the optimum and refutes anything shorter', (_, pack) => {
    for (const { cycle, optimumNs } of solved.filter((each) => each.optimumNs > 0)) {
      const jobs = new Jobs(cycle.requests.length);
      jobs.readLongestFirst(toCycle(cycle));
      const packing = new Packing(jobs);
      expect(pack(packing, new TimeGrid(jobs).justBelow(optimumNs)), JSON.stringify(cycle)).toBe('impossible');
      const fillings = pack(packing, optimumNs * (1 + 1e-13));
      if (typeof fillings === 'string') expect.fail(`${fillings}: ${JSON.stringify(cycle)}`);
      const wavelengthOf = packing.toWavelengthOf(fillings);
      const requests = cycle.requests.map((request, job) => ({ ...request, eligible: [wavelengthOf[job]] }));
      expectSame(unsplitOptimumNs({ ...cycle, requests }), optimumNs, cycle);
    }
  });

  test('recovers perfect packings that were cut up and shuffled', () => {
    for (let round = 0; round < 20; round++) {
      const sizesNs = range(10).flatMap(() => {
        const cuts = [0, cycles.between(1, 2999), cycles.between(1, 2999), 3000].sort((a, b) => a - b);
        return cuts.slice(1).map((cut, at) => cut - cuts[at]);
      });
      expect(solve.exact(cycleOf(10, 0, sizesNs))).toMatchObject({ makespanNs: 3000, optimal: true });
    }
  });

  test('keeps the bound for any schedule apart from the one that it proves for unsplit schedules', () => {
    const output = solve.exact(cycleOf(2, 1000, [9000, 9000, 9000]));
    expect(output).toMatchObject({ makespanNs: 20_000, lowerBoundNs: 15_000, provedBoundNs: 20_000, optimal: true });
  });
});

describe('exact-split', () => {
  const sizes = () => cycles.pick(['uniform', 'heavy', 'equal', 'few', 'belowGuard', 'someIdle'] as const);

  test('finds and proves the optimum of brute force on two wavelengths', () => {
    for (let round = 0; round < 200; round++) {
      const cycle = cycles.plain(6, 2, { wavelengths: 2, sizes: sizes() });
      const { makespanNs, optimal } = solve['exact-split'](cycle);
      expectSame(makespanNs, splitBoundNs(cycle), cycle, SOLVER_TOLERANCE);
      expect(optimal, JSON.stringify(cycle)).toBe(true);
    }
  });

  test('meets the bound of brute force on three wavelengths', () => {
    for (let round = 0; round < 80; round++) {
      const cycle = cycles.plain(4, 3, { wavelengths: 3, sizes: sizes() });
      expectSame(solve['exact-split'](cycle).makespanNs, splitBoundNs(cycle), cycle, SOLVER_TOLERANCE);
    }
  });

  test('is valid, and never above best or the unsplit optimum, with available times and tuning', () => {
    for (let round = 0; round < 200; round++) {
      const cycle = cycles.any(5, 3, { sizes: sizes() });
      const output = solve['exact-split'](cycle);
      expect(brokenRules(cycle, output)).toEqual([]);
      expectAtMost(output.makespanNs, Math.min(solve.best(cycle).makespanNs, unsplitOptimumNs(cycle)), cycle);
    }
  });

  test('pays for tuning between the pieces', () => {
    const withTuning = (tuningNs: number): CycleInput => ({ ...cycleOf(2, 1000, [9000, 9000, 9000]), tuningNs });
    const outputs = [0, 6000, 50_000].map((tuningNs) => solve['exact-split'](withTuning(tuningNs)));
    expect(outputs.map(({ makespanNs }) => Math.round(makespanNs))).toEqual([15_500, 17_000, 20_000]);
    expect(outputs.map(({ optimal }) => optimal)).toEqual([true, true, true]);
  });
});

test.each(['exact', 'exact-split'] as const)('%s gives its best, not proved, when it runs out of time', async (id) => {
  const cycle = cycles.shaped({ onus: 70, wavelengths: 24 });
  for (const timeLimitMs of [0, 30]) {
    const output = await solveCycle(cycle, id, timeLimitMs);
    expect(brokenRules(cycle, output)).toEqual([]);
    expect(output.optimal).toBe(false);
    expect(output.provedBoundNs).toBeLessThan(output.makespanNs);
    expect(output.makespanNs).toBeLessThanOrEqual(solve.lpt(cycle).makespanNs);
  }
});
