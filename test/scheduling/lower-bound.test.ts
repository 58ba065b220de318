import createGlpk from 'glpk.js/node';
import { expect, test } from 'vitest';
import { DescendingSorter } from '../../shared/scheduling/core/sort.ts';
import { toCycle, type CycleInput } from '../../shared/scheduling/cycle-file.ts';
import { createLowerBound } from '../../shared/scheduling/lower-bound.ts';
import { LinearProgramme } from '../../shared/scheduling/splitting/linear-programme.ts';
import { RandomCycles, range } from '../support/random-cycles.ts';
import { referenceLp } from '../support/reference-lp.ts';
import { c0Ns, unsplitOptimumNs } from './brute-force.ts';
import { cycleOf, expectAtMost, expectSame } from './solvers.ts';

const cycles = new RandomCycles(30);
const lowerBound = createLowerBound();
const boundNs = (input: CycleInput) => lowerBound(toCycle(input));

test('the lower bound is C0 where no wavelength is busy and tuning is free', () => {
  for (let round = 0; round < 1500; round++) {
    const cycle = cycles.plain(30, 6);
    expectSame(boundNs(cycle), c0Ns(cycle), cycle);
  }
});

test('with available times and tuning it lies between C0 and the optimum', () => {
  for (let round = 0; round < 600; round++) {
    const cycle = cycles.any(6, 4);
    expectAtMost(c0Ns(cycle), boundNs(cycle), cycle);
    expectAtMost(boundNs(cycle), unsplitOptimumNs(cycle), cycle);
  }
});

test('it counts busy wavelengths and tuning, but not a wavelength that is better left alone', () => {
  expect(boundNs({ ...cycleOf(3, 0, [40, 40, 40]), availableNs: [0, 20, 1e6] })).toBe(70);
  const requests = range(4).map((index) => ({ onu: `onu${index}`, ns: 100, tunedTo: 0 }));
  expect(boundNs({ wavelengths: 2, tuningNs: 60, requests })).toBe(230);
});

test('the LP solver finds the optimum that glpk.js finds, from the worst placement', async () => {
  const glpk = await createGlpk();
  const programme = new LinearProgramme(128);
  for (let round = 0; round < 150; round++) {
    const input = cycles.plain(128, 32, { sizes: cycles.pick(['uniform', 'heavy', 'few', 'oneHuge']) });
    const cycle = toCycle(input);
    programme.begin(cycle.wavelengthCount, cycle.availableNs, cycle.eligibleMask);
    input.requests.forEach(({ ns, eligible }, job) => programme.place(job, ns + cycle.guardNs, eligible?.[0] ?? 0));
    expectSame(programme.solve(0), glpk.solve(referenceLp(glpk, input)).result.z, input, 1e-9);
  }
});

test('the sorter agrees with the built-in stable sort on every kind of sizes', () => {
  const sorter = new DescendingSorter(500);
  for (let round = 0; round < 300; round++) {
    const keys = Float64Array.from(cycles.plain(500, 1).requests, ({ ns }) => ns);
    const indexes = Int32Array.from(range(keys.length));
    sorter.sort(indexes, keys.length, keys);
    expect(indexes.join()).toBe(
      range(keys.length)
        .sort((a, b) => keys[b] - keys[a])
        .join(),
    );
  }
});
