import { countWavelengths } from '../../scheduling/core/masks.ts';

/** Enough for every set of 8 wavelengths. With more, the trimming of each wavelength settles what is missed. */
const MAX_UNIONS = 256;

/**
 * The sets of wavelengths that can be too small for the ONUs confined to them, smallest first: the ONUs' own sets, and
 * the unions of those that overlap.
 */
export function possibleBottlenecks(masks: readonly number[]): number[] {
  const own = [...new Set(masks)];
  const sets = new Set(own.slice(0, MAX_UNIONS));
  // The loop also visits the sets that it adds.
  for (const set of sets) {
    for (const mask of own) if ((set & mask) !== 0 && sets.size < MAX_UNIONS) sets.add(set | mask);
  }
  sets.add(own.reduce((all, mask) => all | mask));
  return [...sets].sort((a, b) => countWavelengths(a) - countWavelengths(b));
}
