import { describe, expect, test } from 'vitest';
import type { CycleInput, CycleOutput } from '../../shared/scheduling/cycle-file.ts';
import { SCHEDULER_IDS } from '../../shared/scheduling/ids.ts';
import { countSplits, excessOverBound, keepsPaperBound } from '../../shared/scheduling/measures.ts';
import { ACCESS_KINDS, RandomCycles, range, type CycleShape } from '../support/random-cycles.ts';
import { c0Ns, leastSumOfEndsNs, unsplitOptimumNs } from './brute-force.ts';
import { cycleOf, expectAtMost, expectSame, solve } from './solvers.ts';

const cycles = new RandomCycles(10);
const wavelengthsOf = ({ grants }: CycleOutput) =>
  Object.fromEntries(grants.map((each) => [each.onu, each.wavelength]));
const totalExcessNs = (outputs: CycleOutput[]) =>
  outputs.reduce((sum, each) => sum + each.makespanNs - each.lowerBoundNs, 0);
const sendingOrder = ({ grants }: CycleOutput) => grants.map(({ onu }) => onu);

describe('under full access', () => {
  const solved = range(400)
    .map(() => cycles.plain(7, 3, { access: 'full' }))
    .map((cycle) => ({ cycle, optimumNs: unsplitOptimumNs(cycle) }));

  test.each([
    ['list', (m: number) => 2 - 1 / m],
    ['lpt', (m: number) => 4 / 3 - 1 / (3 * m)],
    ['multifit', () => 13 / 11],
  ] as const)('%s keeps its ratio to the optimum', (id, ratio) => {
    for (const { cycle, optimumNs } of solved) {
      expectAtMost(solve[id](cycle).makespanNs, ratio(cycle.wavelengths) * optimumNs, cycle);
    }
  });

  test('list and lpt reach their ratios on the cycles known to be worst', () => {
    expect(solve.list(cycleOf(3, 0, [1, 1, 1, 1, 1, 1, 3])).makespanNs).toBe(5);
    expect(solve.lpt(cycleOf(3, 0, [5, 5, 4, 4, 3, 3, 3])).makespanNs).toBe(11);
  });

  test('multifit needs 13/11 of the optimum on 13 wavelengths, which is more than 72/61', () => {
    const repeated = (times: number, sizes: number[]) => range(times).flatMap(() => sizes);
    const cycle = cycleOf(13, 0, [
      ...repeated(8, [40, 13, 13]),
      ...repeated(3, [25, 25, 16]),
      ...repeated(2, [25, 24, 17]),
    ]);
    expect(solve.multifit(cycle).makespanNs).toBe(78);
    expect(solve.exact(cycle)).toMatchObject({ makespanNs: 66, optimal: true });
  });

  test('preemptive is always within (m - 1) g / m of C0, with at most m - 1 splits', () => {
    for (let round = 0; round < 10_000; round++) {
      const cycle = cycles.plain(round % 10 === 0 ? 80 : 10, round % 10 === 0 ? 32 : 8, { access: 'full' });
      const output = solve.preemptive(cycle);
      const sizesNs = cycle.requests.map(({ ns }) => (ns > 0 ? ns + cycle.guardNs! : 0));
      const c0 = Math.max(...sizesNs, sizesNs.reduce((sum, ns) => sum + ns, 0) / cycle.wavelengths);
      expectAtMost(output.makespanNs, c0 + ((cycle.wavelengths - 1) * cycle.guardNs!) / cycle.wavelengths, cycle);
      expectAtMost(countSplits(output), cycle.wavelengths - 1, cycle);
    }
  });
});

describe('under any access', () => {
  test('lfj is optimal for equal jobs and nested sets', () => {
    for (let round = 0; round < 300; round++) {
      const cycle = cycles.plain(8, 4, { access: 'nested', sizes: 'equal' });
      expectSame(solve.lfj(cycle).makespanNs, unsplitOptimumNs(cycle), cycle);
    }
  });

  test('rounding is within (2 - 1/m) C0', () => {
    for (let round = 0; round < 3000; round++) {
      const cycle = cycles.plain(14, 6);
      expectAtMost(solve.rounding(cycle).makespanNs, (2 - 1 / cycle.wavelengths) * c0Ns(cycle), cycle);
    }
  });

  const sumOfEndsNs = (cycle: CycleInput) => solve.matching(cycle).grants.reduce((sum, { endNs }) => sum + endNs, 0);

  test('matching has the least mean completion time, with available times too', () => {
    for (let round = 0; round < 600; round++) {
      const cycle = cycles.plain(7, 4);
      if (round % 2 === 0) cycle.availableNs = range(cycle.wavelengths).map(() => cycles.between(0, 30_000));
      expectSame(sumOfEndsNs(cycle), leastSumOfEndsNs(cycle), cycle);
    }
  });

  test('matching equals shortest-first on large cycles with full access', () => {
    const cycle = cycles.shaped({ onus: 300, wavelengths: 7, sizes: 'heavy' });
    // A tuning time with no laser to tune changes nothing, but sends the cycle through the general matcher.
    cycle.tuningNs = 1;
    const shortestFirst = solve.list({ ...cycle, requests: cycle.requests.toSorted((a, b) => a.ns - b.ns) });
    expectSame(
      sumOfEndsNs(cycle),
      shortestFirst.grants.reduce((sum, { endNs }) => sum + endNs, 0),
      cycle,
    );
  });

  test('best is never above the schedulers that it starts from, even with available times and tuning', () => {
    for (let round = 0; round < 1500; round++) {
      const cycle = cycles.any(30, 8);
      const { makespanNs } = solve.best(cycle);
      for (const id of ['fixed', 'list', 'lpt', 'multifit', 'lfj', 'rounding', 'preemptive'] as const) {
        expectAtMost(makespanNs, solve[id](cycle).makespanNs, cycle);
      }
    }
  });

  test('preemptive keeps the bound with a few heavy ONUs on wavelengths that open at different times', () => {
    for (let round = 0; round < 500; round++) {
      const wavelengths = cycles.between(2, 8);
      const sizesNs = range(wavelengths + cycles.between(1, 3)).map(() => cycles.between(95_000, 100_000));
      const cycle = {
        ...cycleOf(wavelengths, 244, sizesNs),
        availableNs: range(wavelengths).map(() => cycles.between(0, 2000)),
      };
      const { makespanNs, paperBoundNs } = solve.preemptive(cycle);
      expectAtMost(makespanNs, paperBoundNs, cycle);
    }
  });

  test('best splits only where that pays', () => {
    expect(solve.best(cycleOf(2, 1000, [9000, 9000, 9000]))).toMatchObject({ makespanNs: 15_500 });
    const nearlyEven = solve.best(cycleOf(2, 1000, [9000, 5200, 3000]));
    expect([nearlyEven.makespanNs, countSplits(nearlyEven)]).toEqual([10_200, 0]);
  });
});

describe.each(ACCESS_KINDS.filter((kind) => kind !== 'full'))('with %s access and 8 ONUs a wavelength', (access) => {
  const sample = range(400).map((round) => {
    const wavelengths = [2, 4, 4, 8][round % 4];
    return cycles.shaped({ onus: 8 * wavelengths, wavelengths, access });
  });

  test('preemptive keeps the bound of the paper on 99 % of cycles', () => {
    expect(sample.map(solve.preemptive).filter(keepsPaperBound).length / sample.length).toBeGreaterThanOrEqual(0.99);
  });

  test('best has at most half the excess of preemptive', () => {
    expect(totalExcessNs(sample.map(solve.best))).toBeLessThanOrEqual(totalExcessNs(sample.map(solve.preemptive)) / 2);
  });
});

test('best has at most half the excess of preemptive where 64 ONUs each reach two neighbours of 8 wavelengths', () => {
  const own = new RandomCycles(11);
  const sample = range(300).map(() => own.shaped({ onus: 64, wavelengths: 8, access: 'pairs' }));
  expect(totalExcessNs(sample.map(solve.best))).toBeLessThanOrEqual(totalExcessNs(sample.map(solve.preemptive)) / 2);
});

describe('where 10 heavy ONUs fill 8 wavelengths, preemptive', () => {
  const heavy = new RandomCycles(12);
  const meanExcess = (access: CycleShape['access'], tuningNs: number) => {
    const excesses = range(100).map(() => {
      const cycle = { ...heavy.shaped({ onus: 30, wavelengths: 8, access, guardNs: 244 }), tuningNs };
      cycle.requests.forEach((request, index) => {
        request.ns = index < 10 ? heavy.between(80_000, 100_000) : heavy.between(50, 2000);
        request.tunedTo = heavy.pick(request.eligible ?? range(8));
      });
      return excessOverBound(solve.preemptive(cycle));
    });
    return excesses.reduce((sum, excess) => sum + excess) / excesses.length;
  };

  test('averages within 1 % of the lower bound under limited access', () => {
    expect(meanExcess('random', 0)).toBeLessThan(0.01);
  });

  test('averages within 3 % of it with 10 µs of tuning', () => {
    expect(meanExcess('full', 10_000)).toBeLessThan(0.03);
  });
});

describe('the order of sending', () => {
  const cycle = cycleOf(1, 10, [200, 300, 100]);

  test('is as given for list, shortest first for matching, and otherwise longest first', () => {
    expect(sendingOrder(solve.list(cycle))).toEqual(['onu0', 'onu1', 'onu2']);
    expect(sendingOrder(solve.matching(cycle))).toEqual(['onu2', 'onu0', 'onu1']);
    for (const id of ['fixed', 'lpt', 'multifit', 'lfj', 'rounding', 'preemptive', 'best'] as const) {
      expect(sendingOrder(solve[id](cycle))).toEqual(['onu1', 'onu0', 'onu2']);
    }
  });

  test('lets other ONUs use the time in which a laser tunes', () => {
    const requests = [
      { onu: 'moves', ns: 900, eligible: [0], tunedTo: 1 },
      { onu: 'stays', ns: 500, eligible: [0], tunedTo: 0 },
    ];
    const output = solve.lpt({ wavelengths: 2, tuningNs: 500, requests });
    expect([sendingOrder(output), output.makespanNs]).toEqual([['stays', 'moves'], 1400]);
  });
});

test.each(SCHEDULER_IDS)('%s moves no laser that takes longer to tune than the cycle lasts', (id) => {
  const requests = range(6).map((index) => ({ onu: `onu${index}`, ns: 1000 * (index + 1), tunedTo: 0 }));
  expect(solve[id]({ wavelengths: 3, guardNs: 100, tuningNs: 25e6, requests }).makespanNs).toBe(21_600);
});

describe('fixed', () => {
  test('keeps an ONU at its home, or else where its laser stands', () => {
    const requests = [
      { onu: 'a', ns: 5, home: 2, tunedTo: 0 },
      { onu: 'b', ns: 5, tunedTo: 2 },
      { onu: 'c', ns: 5, eligible: [1], tunedTo: 2 },
    ];
    expect(wavelengthsOf(solve.fixed({ wavelengths: 3, requests }))).toEqual({ a: 2, b: 2, c: 1 });
  });

  test('spreads the others evenly, whatever they and their neighbours ask for', () => {
    const everyone = wavelengthsOf(solve.fixed(cycleOf(3, 10, [1, 1, 1, 1, 1, 1])));
    expect(Object.values(everyone).sort()).toEqual([0, 0, 1, 1, 2, 2]);
    expect(everyone).toMatchObject(wavelengthsOf(solve.fixed(cycleOf(3, 10, [900, 0, 7, 0, 50_000, 3]))));
  });
});
