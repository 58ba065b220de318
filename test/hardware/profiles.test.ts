import { describe, expect, test } from 'vitest';
import { BUILT_IN_ONU_TYPES, BUILT_IN_PROFILES, nearestBuiltIn } from '../../shared/hardware/built-in.ts';
import { figuresOf, sourceOf, withEditsMarked } from '../../shared/hardware/figures.ts';
import { ceilingMbps, gapNs } from '../../shared/hardware/overhead.ts';
import { parseProfile } from '../../shared/hardware/parse.ts';
import { PROFILE_PRESETS } from '../../shared/hardware/presets.ts';
import { onuTypeSchema } from '../../shared/hardware/profile.ts';
import { refusal } from '../support/resolved.ts';

const builtIn = (id) => BUILT_IN_PROFILES.find((profile) => profile.id === id)!;
const edited = (id, changes) => parseProfile({ extends: id, ...changes });

function withPreset(id, label) {
  const preset = PROFILE_PRESETS.find((each) => each.label === label && each.appliesTo(builtIn(id)))!;
  return edited(id, preset.changes);
}

const bytesNs = (bytes, gbps) => (8 * bytes) / gbps;
const GAPS_NS = {
  'epon-1g': 1856,
  'epon-10g': 2256,
  'epon-25g': 1456,
  gpon: bytesNs(12, 1.24416),
  'xg-pon': bytesNs(32, 2.48832),
  'xgs-pon': bytesNs(256, 9.95328),
  'ng-pon2': bytesNs(256, 9.95328),
  'ng-pon2-2.5g': bytesNs(64, 2.48832),
  '25gs-pon': bytesNs(2560, 24.8832),
  '50g-pon': bytesNs(5120, 49.7664),
  'paper-epon': 2056,
  'paper-gpon': 77.17,
};

describe('the built-in profiles', () => {
  test('are the twelve that study files may name', () => {
    expect(BUILT_IN_PROFILES.map(({ id }) => id)).toEqual(Object.keys(GAPS_NS));
  });

  test.each(Object.entries(GAPS_NS))(
    '%s has parts that add up to its stated gap, and never to more',
    (id, statedNs) => {
      expect(gapNs(builtIn(id))).toBeCloseTo(statedNs, 2);
      expect(gapNs(builtIn(id))).toBeLessThanOrEqual(statedNs);
    },
  );

  test.each(BUILT_IN_PROFILES)('$id says where each figure comes from, and reads back from its export', (profile) => {
    for (const { name } of figuresOf(profile)) {
      const { status, citation } = sourceOf(profile, name);
      expect(status, name).not.toBe('user');
      expect(citation, name).toMatch(
        status === 'sourced' || status === 'calculated' ? /https?:|Zhang|paper|published/ : /\w/,
      );
    }
    expect(parseProfile(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
    expect(profile.tuningNs).toBe(profile.id.startsWith('paper') ? 0 : 1e6);
  });

  test.each(['epon-10g', 'epon-25g', '25gs-pon', '50g-pon'])('%s marks its provisional gap as unconfirmed', (id) => {
    for (const name of ['laserOnNs', 'laserOffNs', 'agcNs', 'cdrNs'] as const) {
      expect(sourceOf(builtIn(id), name).status).toBe('unconfirmed');
    }
  });

  test('come with ONU types that fit the schema', () => {
    expect(BUILT_IN_ONU_TYPES.map((type) => onuTypeSchema.parse(type).laser)).toEqual([
      'fixed',
      'array',
      'tunable',
      'tunable',
      'tunable',
    ]);
  });
});

describe('the gap', () => {
  test('of an EPON grows with each part, and overlapped lasers cost only the slower one', () => {
    for (const name of ['laserOnNs', 'laserOffNs', 'agcNs', 'cdrNs', 'codeAlignmentNs', 'marginNs']) {
      expect(gapNs(edited('epon-1g', { [name]: builtIn('epon-1g')[name] + 10 }))).toBe(1866);
    }
    expect(gapNs(withPreset('epon-1g', 'Overlapped lasers'))).toBe(1344);
    expect(gapNs(edited('epon-1g', { lasersOverlap: true, laserOffNs: 600 }))).toBe(1432);
    expect(gapNs(edited('epon-1g', { lasersOverlap: true, laserOnNs: 600 }))).toBe(1432);
  });

  test('of an ITU PON hides lasers within the guard, and AGC and CDR within the preamble', () => {
    const round = { minGuardNs: 100, preambleNs: 200, delimiterNs: 10, marginNs: 5 };
    expect(gapNs(edited('gpon', { ...round, laserOnNs: 20, laserOffNs: 30, agcNs: 40, cdrNs: 50 }))).toBe(315);
    expect(gapNs(edited('gpon', { ...round, laserOnNs: 90, laserOffNs: 30, agcNs: 40, cdrNs: 50 }))).toBe(335);
    expect(gapNs(edited('gpon', { ...round, laserOnNs: 20, laserOffNs: 30, agcNs: 40, cdrNs: 260 }))).toBe(415);
  });

  test.each(['xgs-pon', 'ng-pon2'])('of %s is 1024 B in the worst case', (id) => {
    expect(gapNs(withPreset(id, 'Worst-case gap'))).toBeCloseTo(bytesNs(1024, 9.95328), 2);
  });
});

describe('the ceiling', () => {
  const SATURATIONS = [
    [1, 1518],
    [8, 1518],
    [32, 1518],
    [32, 64],
  ].map(([bursts, frameBytes]) => ({ bursts, frameBytes }));

  // Worked out apart from this code, in whole bytes of gap, and given to 1 Mb/s.
  test.each([
    ['1G-EPON', builtIn('epon-1g'), [984, 967, 907, 700]],
    ['10G-EPON', builtIn('epon-10g'), [8576, 8436, 7955, 6140]],
    [
      '25G-EPON without padding or envelopes',
      edited('epon-25g', { frameAlignBytes: 1, burstHeaderBytes: 0 }),
      [21475, 21251, 20483, 15812],
    ],
    ['GPON', builtIn('gpon'), [1239, 1231, 1205, 1122]],
    ['GPON with FEC', withPreset('gpon', 'With FEC'), [1161, 1154, 1129, 1051]],
    ['XG-PON', builtIn('xg-pon'), [2310, 2291, 2227, 1993]],
    ['XGS-PON', builtIn('xgs-pon'), [8597, 8493, 8134, 7278]],
    ['NG-PON2', builtIn('ng-pon2'), [8597, 8493, 8134, 7278]],
    ['XGS-PON in the worst case', withPreset('xgs-pon', 'Worst-case gap'), [8555, 8152, 6773, 6060]],
    ['NG-PON2 2.5G', builtIn('ng-pon2-2.5g'), [2308, 2276, 2166, 1938]],
    ['25GS-PON', builtIn('25gs-pon'), [20892, 19917, 16575, 14830]],
    ['50G-PON', builtIn('50g-pon'), [41474, 39545, 32929, 29463]],
  ])('of %s', (_, profile, expected) => {
    SATURATIONS.forEach((saturation, column) => {
      expect(Math.abs(ceilingMbps(profile, saturation) - expected[column])).toBeLessThan(1);
    });
  });

  test('of 25G-EPON pays for padding: a frame of 64 B takes 88', () => {
    const dataBytes = (25_000 / 8) * (1000 - 32 * 1.456) * (224 / 257) - 32 * (84 + 8);
    expect(ceilingMbps(builtIn('epon-25g'), SATURATIONS[3])).toBeCloseTo((dataBytes * 0.008 * 64) / 88, 6);
  });

  test('is 0 where the gaps fill the frame', () => {
    expect(ceilingMbps(builtIn('50g-pon'), { bursts: 200, frameBytes: 1518 })).toBe(0);
  });
});

describe('an edited profile', () => {
  test("marks as the user's only the figures that changed, until they are changed back", () => {
    const original = builtIn('epon-10g');
    const changed = edited('epon-10g', { agcNs: 100, cdrNs: original.cdrNs });
    expect(figuresOf(changed).filter(({ name }) => sourceOf(changed, name).status === 'user')).toMatchObject([
      { name: 'agcNs' },
    ]);
    expect(withEditsMarked(original, { ...changed, agcNs: original.agcNs }).sources).toEqual(original.sources);
    expect(changed.id).not.toBe(original.id);
  });

  test('keeps its FEC unless that is set to null', () => {
    expect(edited('xgs-pon', {}).fec).toEqual(builtIn('xgs-pon').fec);
    expect(edited('xgs-pon', { fec: null })).not.toHaveProperty('fec');
  });

  test.each([
    [{ extends: 'xgspon' }, /^extends: There is no profile "xgspon". Did you mean "xgs-pon"/],
    [{ extends: 'gpon', laserOn: 5 }, /^laserOn: .* Did you mean "laserOnNs"/],
    [{ extends: 'gpon', lasersOverlap: true }, /^lasersOverlap: .*ITU/],
    [{ extends: 'epon-1g', preambleNs: 50 }, /^preambleNs: .*EPON/],
    [{ extends: 'gpon', fec: { dataBytes: 255, codewordBytes: 239, shortened: true } }, /^fec.dataBytes: /],
    [{ extends: 'gpon', minLossDb: 30 }, /^minLossDb: /],
    [{ extends: 'gpon', agcNs: 200_000 }, /^cycleNs: .*fill the whole cycle/],
    [{ format: 2, unheardOf: true }, /^format: .*newer version/],
    [{ ...builtIn('gpon'), lineRateMbps: undefined }, /^lineRateMbps: This field is missing/],
  ])('is refused with its place: %#', (value, message) => {
    expect(refusal(() => parseProfile(value))).toMatch(message);
  });
});

test.each(BUILT_IN_PROFILES.map(({ id }) => id))('an edited copy of %s takes its defaults from it', (id) => {
  expect(nearestBuiltIn(edited(id, { name: 'Ours', agcNs: 7, cdrNs: 9, responseNs: 1234 })).id).toBe(id);
});
