import { describe, expect, test } from 'vitest';
import type { Burst } from '../../shared/simulation/network/burst.ts';
import { runPoint } from '../../shared/simulation/run-point.ts';
import { mean, sum } from '../../shared/statistics.ts';
import { simulatePlainly } from '../support/plain-epon.ts';
import {
  poisson,
  runHere,
  scenarioOf,
  simulate,
  simulateWatched,
  SIXTEEN_HOMES,
  type StudyFields,
} from '../support/simulate.ts';

const SHORT = { profile: 'epon-1g', durationS: 0.1, warmupS: 0.02 };
const USUAL_MIX = (mbps: number) => ({ model: 'poisson' as const, mbps });

describe('against a plain simulator, on the same arrivals and four wavelengths', () => {
  const cases = [
    { scheduler: 'fixed', polling: 'cycle', laser: 'fixed', longestFirst: true },
    { scheduler: 'list', polling: 'cycle', laser: 'fixed', longestFirst: false },
    { scheduler: 'fixed', polling: 'interleaved', laser: 'fixed', longestFirst: false },
    { scheduler: 'list', polling: 'interleaved', laser: 'array', longestFirst: false },
  ] as const;
  const studyOf = (laser: 'fixed' | 'array', kmOf: (onu: number) => number): StudyFields => ({
    ...SHORT,
    wavelengths: 4,
    onus: Array.from({ length: 19 }, (_, onu) => ({
      laser,
      distanceKm: kmOf(onu),
      ...(onu < 13 ? { traffic: poisson(70, 1000) } : { bufferBytes: 9000, traffic: poisson(170, 1200) }),
    })),
  });
  /** No two alike, so that no two REPORTs arrive at once. */
  const spreadKm = (onu: number) => Math.sqrt(2 + 19.01 * onu);

  test.each(cases)(
    '$scheduler under $polling agrees frame for frame',
    async ({ scheduler, polling, laser, longestFirst }) => {
      const study = {
        ...studyOf(laser, spreadKm),
        schedulers: [scheduler],
        dba: { polling, sizing: 'limited' as const, maxGrantBytes: 7000 },
      };
      const point = await simulate(study);
      const plain = simulatePlainly(scenarioOf(study), { polling, longestFirst, maxGrantBytes: 7000 });
      const delaysUs = plain.delaysUs.toSorted((a, b) => a - b);
      const errorAt = (share: number, measured: number | null) =>
        Math.abs(measured! / delaysUs[Math.ceil(share * delaysUs.length) - 1] - 1);

      expect(plain.dropped).toBeGreaterThan(0);
      expect(point.packets).toMatchObject({ delivered: delaysUs.length, dropped: plain.dropped });
      expect(point.delayUs.mean).toBeCloseTo(plain.meanUs, 6);
      expect(point.delayUs.max).toBeCloseTo(delaysUs.at(-1)!, 6);
      expect(point.jitterUs).toBeCloseTo(Math.sqrt(mean(delaysUs.map((us) => (us - plain.meanUs) ** 2))), 4);
      expect(errorAt(0.5, point.delayUs.p50)).toBeLessThan(0.01);
      expect(errorAt(0.99, point.delayUs.p99)).toBeLessThan(0.01);
      expect(errorAt(0.999, point.delayUs.p999)).toBeLessThan(0.01);
      for (const { delayUs, share } of point.delayTail) {
        expect(share).toBeCloseTo(delaysUs.filter((us) => us >= delayUs).length / delaysUs.length, 3);
      }
    },
  );

  test('lpt under cycle agrees frame for frame', async () => {
    const study: StudyFields = { ...studyOf('array', () => 18.3), schedulers: ['lpt'], dba: { sizing: 'gated' } };
    const plain = simulatePlainly(scenarioOf(study), { polling: 'cycle', longestFirst: true, maxGrantBytes: Infinity });
    expect((await simulate(study)).delayUs.mean).toBeCloseTo(plain.meanUs, 6);
  });
});

test.each(['limited', 'excess'] as const)(
  'fixed lasers on three wavelengths are three separate PONs: %s',
  async (sizing) => {
    const groups = [90, 40, 130].map((mbps, index) => ({
      count: 7,
      distanceKm: 5 + 6 * index,
      traffic: USUAL_MIX(mbps),
    }));
    const dba = { polling: 'interleaved' as const, sizing };
    const onus = groups.map((group, index) => ({ ...group, laser: 'fixed' as const, eligible: [index] }));
    const together = await simulate({ ...SHORT, dba, wavelengths: 3, onus });

    for (const [index, group] of groups.entries()) {
      const scenario = scenarioOf({ ...SHORT, dba, onus: [group] });
      for (const onu of scenario.onus) onu.stream += 7 * index;
      const alone = await runPoint(scenario, scenario.variants[0], 1, runHere);
      expect(alone.onus.map((onu) => onu.delayUs)).toEqual(
        together.onus.slice(7 * index, 7 * index + 7).map((onu) => onu.delayUs),
      );
      expect(alone.lineTime[0].idle).toBeCloseTo(together.lineTime[index].idle, 9);
    }
  },
);

describe('polling', () => {
  const idle: StudyFields = { ...SHORT, onus: [{ count: 10, distanceKm: 10, traffic: poisson(0) }] };
  const [loopUs, burstUs] = [116.384, 1.856 + 0.672];

  test.each([
    ['cycle', loopUs + 10 * burstUs],
    ['two-group', loopUs + 5 * burstUs],
    ['interleaved', loopUs + burstUs],
  ] as const)('idle ONUs still send a guard and a REPORT: %s', async (polling, cycleUs) => {
    const point = await simulate({ ...idle, dba: { polling } });
    expect(point.meanCycleUs! / cycleUs).toBeCloseTo(1, 2);
    expect(point.lineTime[0].reports / point.lineTime[0].guards).toBeCloseTo(672 / 1856, 9);
    expect(point).toMatchObject({
      overloaded: false,
      lossRatio: 0,
      fairness: null,
      delayUs: { mean: null },
      delayTail: [],
    });
  });

  test('saturated, cycle polling idles for a round trip, and two groups hide it', async () => {
    const full: StudyFields = {
      ...SHORT,
      wavelengths: 2,
      onus: [{ count: 16, laser: 'fixed', traffic: poisson(300) }],
    };
    const dba = { sizing: 'limited' as const, maxGrantBytes: 15_284 };
    const busyUs = 8 * (1.856 + 15_284 * 0.008);
    const cycle = await simulate({ ...full, dba: { ...dba, polling: 'cycle' } });
    const twoGroup = await simulate({ ...full, dba: { ...dba, polling: 'two-group' } });
    expect(cycle.lineTime[1].idle).toBeCloseTo(216.384 / (216.384 + busyUs), 2);
    expect(twoGroup.lineTime.map((shares) => shares.idle)).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
  });

  test.each(['fixed', 'lpt', 'multifit', 'lfj', 'rounding', 'preemptive', 'best'] as const)(
    '%s sends unsplit bursts longest first',
    async (scheduler) => {
      const onus: StudyFields['onus'] = [[0, 1], [1, 2], undefined].map((eligible) => ({
        count: 6,
        laser: 'array',
        eligible,
        traffic: USUAL_MIX(90),
      }));
      const { bursts } = await simulateWatched({
        ...SHORT,
        durationS: 0.01,
        wavelengths: 3,
        onus,
        schedulers: [scheduler],
      });
      const isWhole = (burst: Burst) => burst.reportBytes > 0 && !burst.isExtraPiece;
      const sorted = bursts.toSorted((a, b) => a.wavelength - b.wavelength || a.startNs - b.startNs);
      const pairs = sorted.slice(1).map((burst, at) => [sorted[at], burst]);
      const inOneRun = pairs.filter(
        ([a, b]) => a.decidedNs === b.decidedNs && a.wavelength === b.wavelength && isWhole(a) && isWhole(b),
      );
      expect(inOneRun.length).toBeGreaterThan(100);
      expect(inOneRun.find(([a, b]) => b.grantBytes > a.grantBytes)).toBeUndefined();
    },
  );
});

describe('sizing', () => {
  const oneHeavy: StudyFields = { ...SHORT, onus: [{ traffic: poisson(1500) }, { count: 9, traffic: poisson(0) }] };
  const largestGrant = async (dba: StudyFields['dba']) => {
    const { bursts } = await simulateWatched({ ...oneHeavy, dba });
    return bursts.reduce((most, burst) => Math.max(most, burst.grantBytes), 0);
  };

  test('the largest grant is by default a fair share of the longest cycle', async () => {
    expect(await largestGrant({ sizing: 'limited' })).toBe((100_000 - 1856) / 8);
  });

  test.each(['cycle', 'interleaved'] as const)(
    'excess gives a heavy ONU what light ones leave: %s',
    async (polling) => {
      expect(await largestGrant({ polling, sizing: 'excess', maxGrantBytes: 5000 })).toBe(10 * 5000 - 9 * 84);
    },
  );

  test('static grants never change', async () => {
    const { bursts } = await simulateWatched({ ...oneHeavy, dba: { sizing: 'static', maxGrantBytes: 5000 } });
    expect([...new Set(bursts.map((burst) => burst.grantBytes))]).toEqual([5000]);
  });

  test('a frame that does not fit leaves a remainder, unless it can be cut', async () => {
    const study = { ...SIXTEEN_HOMES, durationS: 0.1, loadScales: [2] };
    expect((await simulate(study)).lineTime[0].unusedRemainder).toBeCloseTo((15_500 - 84 - 15_200) / 15_625, 4);
    const cut = await simulate({ ...study, profile: 'epon-25g', loadScales: [40], durationS: 0.01, warmupS: 0.01 });
    expect(cut.lineTime[0].unusedRemainder).toBeLessThan(8 / 15_500);
  });

  test('10G-EPON sends whole codewords', async () => {
    const { bursts } = await simulateWatched({
      ...SHORT,
      profile: 'epon-10g',
      onus: [{ count: 4, traffic: USUAL_MIX(50) }],
    });
    const codewords = bursts.map(({ startNs, endNs }) => (endNs - startNs - 2256) / 198.4);
    expect(
      codewords.find((count, at) => Math.abs(count - Math.ceil(bursts[at].grantBytes / 216)) > 1e-6),
    ).toBeUndefined();
  });
});

test('a split ONU reports once, in its last burst, and pays a guard and a remainder for the split', async () => {
  const onus: StudyFields['onus'] = [{ count: 3, laser: 'array', traffic: poisson(400) }];
  const { point, bursts } = await simulateWatched({ ...SHORT, wavelengths: 2, onus, schedulers: ['preemptive'] });
  const split = bursts
    .filter((burst) => burst.isExtraPiece)
    .map((last) => bursts.filter(({ onu, decidedNs }) => onu === last.onu && decidedNs === last.decidedNs));
  expect(split.length).toBeGreaterThan(20);
  for (const pieces of split) {
    expect(pieces.toSorted((a, b) => a.startNs - b.startNs).map((piece) => piece.reportBytes)).toEqual([0, 84]);
  }
  expect(sum(point.lineTime.map((shares) => shares.splitGuards))).toBeCloseTo(point.splitsPerS * 1856e-9, 9);
  expect(sum(point.lineTime.map((shares) => shares.unusedRemainder))).toBeGreaterThan(0.005);
});

describe('strict priority', () => {
  const withVoice = (dataMbps: number): StudyFields => ({
    ...SIXTEEN_HOMES,
    durationS: 0.3,
    classes: [{ name: 'Voice' }],
    onus: [{ count: 16, traffic: [{ ...poisson(1, 100), class: 'Voice' }, poisson(dataMbps)] }],
  });

  test('in overload the high class waits for the next burst only, and loses nothing', async () => {
    const [voice, data] = (await simulate(withVoice(150))).classes;
    // Cycles last 2 ms, of which a sixteenth is the ONU's own burst.
    expect(voice.delayUs.mean! / (100 + (1000 * 15 * 15) / 256)).toBeCloseTo(1, 1);
    expect(voice.delayUs.max).toBeLessThan(2100);
    expect(voice).toMatchObject({ lossRatio: 0, overloaded: false });
    expect(data.overloaded).toBe(true);
  });

  test('two flows of one class share a queue', async () => {
    const point = await simulate({
      ...SIXTEEN_HOMES,
      durationS: 3,
      onus: [{ count: 16, traffic: [poisson(20), poisson(11.25)] }],
    });
    expect(Math.abs(point.delayUs.mean! / 489.8 - 1)).toBeLessThan(0.01);
  });
});
