import { describe, expect, test } from 'vitest';
import { VALIDATION } from '../support/validation-cases.ts';

describe.each(Object.entries(VALIDATION))('%s', (_, cases) => {
  test.each(cases)('$name', async ({ expected, allowed: [below, above], measure }) => {
    const ratio = (await measure()) / expected();
    expect(ratio).toBeGreaterThanOrEqual(1 - below);
    expect(ratio).toBeLessThanOrEqual(1 + above);
  });
});
