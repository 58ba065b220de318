import { LIMITS } from '../../limits.ts';

export const MAX_WAVELENGTHS = LIMITS.wavelengths;

/** Walk a mask with `for (let rest = mask; rest !== 0; rest &= rest - 1)` and this. */
export function lowestWavelength(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function hasWavelength(mask: number, wavelength: number): boolean {
  return (mask & (1 << wavelength)) !== 0;
}

export function hasSeveral(mask: number): boolean {
  return (mask & (mask - 1)) !== 0;
}

export function countWavelengths(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}
