import type { SchedulerId } from './ids.ts';

/** One line of the input of `ponplan schedule`. */
export interface CycleInput {
  wavelengths: number;
  guardNs?: number;
  tuningNs?: number;
  availableNs?: number[];
  requests: { onu: string; ns: number; eligible?: number[]; tunedTo?: number; tuningNs?: number; home?: number }[];
}

/** One line of its output. */
export interface CycleOutput {
  scheduler: SchedulerId;
  makespanNs: number;
  lowerBoundNs: number;
  optimal: boolean;
  solveUs: number;
  grants: { onu: string; wavelength: number; startNs: number; endNs: number }[];
}
