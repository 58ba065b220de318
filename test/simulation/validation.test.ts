import { describe, expect, test } from 'vitest';
import { countCoveringIntervals, COVERAGE_STUDIES, VALIDATION } from '../support/validation-cases.ts';

describe.each(Object.entries(VALIDATION))('%s', (_, cases) => {
  test.each(cases)('$name', async ({ expected, allowed: [below, above], measure }) => {
    const ratio = (await measure()) / expected();
    expect(ratio).toBeGreaterThanOrEqual(1 - below);
    expect(ratio).toBeLessThanOrEqual(1 + above);
  });
});

test('95 % intervals cover a known mean 95 % of the time, within three standard errors', async () => {
  const share = (await countCoveringIntervals()) / COVERAGE_STUDIES;
  expect(Math.abs(share - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / COVERAGE_STUDIES));
});
