import { TUNING_CLASSES } from '../../shared/hardware/built-in.ts';
import type { LaserKind } from '../../shared/hardware/profile.ts';
import type { Choice } from '../components/field.ts';

export const LASER_LABELS: Record<LaserKind, string> = { fixed: 'Fixed', array: 'Array', tunable: 'Tunable' };

export const LASER_CHOICES: Choice<LaserKind>[] = [
  { value: 'fixed', label: 'Fixed: one wavelength' },
  { value: 'array', label: 'Array: switches at once' },
  { value: 'tunable', label: 'Tunable: takes time to move' },
];

/** `undefined` for a laser that is slower than any class allows. */
export function tuningClassOf(tuningNs: number): (typeof TUNING_CLASSES)[number] | undefined {
  return TUNING_CLASSES.find(({ upToNs }) => tuningNs <= upToNs);
}
