/** In `tunedTo` and `homeWavelength`: no wavelength is given. */
export const NO_WAVELENGTH = -1;

/** The mask of wavelengths 0 to `count` - 1. With all 32 it is negative, so test masks with `&` only. */
export function allWavelengths(count: number): number {
  return (-1 >>> (32 - count)) | 0;
}

export function maskOf(wavelengths: readonly number[]): number {
  return wavelengths.reduce((mask, wavelength) => mask | (1 << wavelength), 0);
}

/** One scheduling problem. A simulation refills the same object for every cycle. */
export class Cycle {
  readonly wavelengthCount: number;
  guardNs = 0;
  requestCount = 0;
  /** Data time without the guard. A request of 0 gets no grant. */
  readonly requestNs: Float64Array;
  readonly eligibleMask: Int32Array;
  /** The silence that this ONU's laser needs to change wavelength. */
  readonly tuningNs: Float64Array;
  /** Where the laser stands at time 0. */
  readonly tunedTo: Int8Array;
  /** Where the `fixed` scheduler keeps this ONU. */
  readonly homeWavelength: Int8Array;
  /** When each wavelength becomes free. */
  readonly availableNs: Float64Array;

  constructor(maxRequests: number, wavelengthCount: number) {
    this.wavelengthCount = wavelengthCount;
    this.requestNs = new Float64Array(maxRequests);
    this.eligibleMask = new Int32Array(maxRequests).fill(allWavelengths(wavelengthCount));
    this.tuningNs = new Float64Array(maxRequests);
    this.tunedTo = new Int8Array(maxRequests).fill(NO_WAVELENGTH);
    this.homeWavelength = new Int8Array(maxRequests).fill(NO_WAVELENGTH);
    this.availableNs = new Float64Array(wavelengthCount);
  }
}

/** The grants of one cycle. Each begins with its own guard, and those of one wavelength are listed in order of time. */
export interface Schedule {
  readonly grantCount: number;
  /** The index of the request that each grant serves. */
  readonly request: Int32Array;
  readonly wavelength: Int8Array;
  readonly startNs: Float64Array;
  readonly endNs: Float64Array;
  readonly makespanNs: number;
  /** From the exact schedulers: no schedule of the kind that they make ends sooner. */
  readonly provedBoundNs?: number;
}

/** Schedules a cycle. The result is reused, so it holds only until the next call. */
export type Scheduler = (cycle: Cycle) => Schedule;
