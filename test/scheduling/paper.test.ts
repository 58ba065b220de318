import { describe, expect, test } from 'vitest';
import { Allocation, pieceIndex } from '../../shared/scheduling/core/allocation.ts';
import { keepsPaperBound } from '../../shared/scheduling/measures.ts';
import {
  algorithm2SupplementChains,
  algorithm3SupplementForest,
} from '../../shared/scheduling/splitting/algorithms.ts';
import { PreemptionForest } from '../../shared/scheduling/splitting/forest.ts';
import { RandomCycles, range } from '../support/random-cycles.ts';
import { cycleOf, expectAtMost, solve } from './solvers.ts';

const GUARD_NS = 60;

/** The supplement x of each piece, for jobs split over these wavelengths. */
function supplements(splits: number[][], algorithm: (allocation: Allocation) => void) {
  const allocation = new Allocation(splits.length);
  splits.forEach((wavelengths, job) =>
    allocation.addSplit(
      job,
      wavelengths.reduce((mask, w) => mask | (1 << w), 0),
    ),
  );
  algorithm(allocation);
  return splits.map((wavelengths, split) => wavelengths.map((w) => allocation.pieceNs[pieceIndex(split, w)]));
}

const algorithm2 = (allocation: Allocation) => algorithm2SupplementChains(allocation, GUARD_NS);
const algorithm3 = (allocation: Allocation) => algorithm3SupplementForest(allocation, new PreemptionForest(), GUARD_NS);

describe('Algorithm 2', () => {
  test('gives the shares of the worked example: 5 wavelengths with jobs 1, 2 and 4 split', () => {
    expect(
      supplements(
        [
          [0, 1],
          [1, 2],
          [3, 4],
        ],
        algorithm2,
      ),
    ).toEqual([
      [40, 20],
      [20, 40],
      [30, 30],
    ]);
  });

  test('makes that example a schedule that ends 2g/3 after C0 on the first chain, and g/2 on the second', () => {
    const sizesNs = [800, 750, 750, 700, 700, 700, 600].map((ns) => ns - GUARD_NS);
    const { grants, lowerBoundNs } = solve.preemptive(cycleOf(5, GUARD_NS, sizesNs));
    const endsNs = range(5).map((wavelength) => grants.findLast((grant) => grant.wavelength === wavelength)!.endNs);
    expect([lowerBoundNs, endsNs]).toEqual([1000, [1040, 1040, 1040, 1030, 1030]]);
  });

  test('adds 0.8 g to every wavelength of a chain of 5, as Algorithm 3 does', () => {
    const chain = range(4).map((first) => [first, first + 1]);
    expect(supplements(chain, algorithm2)).toEqual([
      [48, 12],
      [36, 24],
      [24, 36],
      [12, 48],
    ]);
    expect(supplements(chain, algorithm3)).toEqual(supplements(chain, algorithm2));
  });
});

describe('Algorithm 3', () => {
  test('gives the shares of Figure 1: 3g/4 and g/4 for job 1, and g/2, 3g/4 and 3g/4 for job 2', () => {
    expect(
      supplements(
        [
          [0, 1],
          [1, 2, 3],
        ],
        algorithm3,
      ),
    ).toEqual([
      [45, 15],
      [30, 45, 45],
    ]);
  });

  test('makes that figure a schedule that ends 3g/4 after C0', () => {
    const requests = [
      ...[850, 800, 900, 900].flatMap((totalNs, wavelength) =>
        range(5).map((index) => ({
          onu: `${wavelength}.${index}`,
          ns: totalNs / 5 - GUARD_NS,
          eligible: [wavelength],
        })),
      ),
      { onu: 'job1', ns: 250 - GUARD_NS, eligible: [0, 1] },
      { onu: 'job2', ns: 300 - GUARD_NS, eligible: [1, 2, 3] },
    ];
    const output = solve.preemptive({ wavelengths: 4, guardNs: GUARD_NS, requests });
    const lengthsNs = (onu: string) =>
      output.grants.filter((each) => each.onu === onu).map((each) => each.endNs - each.startNs);
    expect(output).toMatchObject({ lowerBoundNs: 1000, makespanNs: 1045 });
    expect([lengthsNs('job1'), lengthsNs('job2')]).toEqual([
      [195, 115],
      [130, 145, 145],
    ]);
  });
});

test('a schedule that cannot keep the bound of the paper says so', () => {
  // The long request must use both wavelengths to reach C0, and one laser cannot send its two pieces in time.
  const requests = [
    { onu: 'long', ns: 9000 },
    { onu: 'left', ns: 4000, eligible: [0] },
    { onu: 'right', ns: 4000, eligible: [1] },
  ];
  const cycle = { wavelengths: 2, guardNs: 1000, requests };
  expect(solve.preemptive(cycle)).toMatchObject({ paperBoundNs: 10_500, makespanNs: 11_000, optimal: false });
  expect(keepsPaperBound(solve.preemptive(cycle))).toBe(false);
  expect(solve['exact-split'](cycle).makespanNs).toBeCloseTo(11_000);
});

test.each([
  { name: 'GPON', guardNs: 77.17, cycleNs: 125_000, published: 1.00061 },
  { name: 'EPON', guardNs: 2056, cycleNs: 1e6, published: 1.002056 },
])(
  'fully loaded $name cycles keep the published ratio $published, and come near it',
  ({ guardNs, cycleNs, published }) => {
    const cycles = new RandomCycles(20);
    let worstRatio = 0;
    for (let round = 0; round < 200; round++) {
      const wavelengths = cycles.pick([2, 4, 8, 32]);
      const cycle = cycles.shaped({
        onus: 8 * wavelengths,
        wavelengths,
        access: cycles.pick(['full', 'random']),
        guardNs,
      });
      const stretch = cycleNs / solve.list(cycle).lowerBoundNs;
      for (const request of cycle.requests) request.ns = (request.ns + guardNs) * stretch - guardNs;
      const { makespanNs, lowerBoundNs } = solve.preemptive(cycle);
      expect(lowerBoundNs).toBeCloseTo(cycleNs, 3);
      expectAtMost(makespanNs / lowerBoundNs, published, cycle);
      worstRatio = Math.max(worstRatio, makespanNs / lowerBoundNs);
    }
    expect(worstRatio - 1).toBeGreaterThan(0.95 * (published - 1));
  },
);
