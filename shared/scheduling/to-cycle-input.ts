// Apart from the cycle's schema, so that a simulating worker need not load the validator.
import { hasWavelength } from './core/masks.ts';
import type { CycleInput, CycleRequest } from './cycle-file.ts';
import { allWavelengths, NO_WAVELENGTH, type Cycle } from './cycle.ts';

/** A copy that outlives the cycle. `onuNames` holds a different name for each request, in order. */
export function toCycleInput(cycle: Cycle, onuNames: readonly string[]): CycleInput {
  const { wavelengthCount, requestCount, availableNs } = cycle;
  const wavelengths = Array.from({ length: wavelengthCount }, (_, index) => index);
  const tuningNs = Math.max(0, ...cycle.tuningNs.subarray(0, requestCount));
  const requests = Array.from({ length: requestCount }, (_, index) => {
    const request: CycleRequest = { onu: onuNames[index], ns: cycle.requestNs[index] };
    const mask = cycle.eligibleMask[index];
    const home = cycle.homeWavelength[index];
    if (mask !== allWavelengths(wavelengthCount)) request.eligible = wavelengths.filter((w) => hasWavelength(mask, w));
    if (cycle.tunedTo[index] !== NO_WAVELENGTH) request.tunedTo = cycle.tunedTo[index];
    if (cycle.tuningNs[index] !== tuningNs) request.tuningNs = cycle.tuningNs[index];
    if (home !== NO_WAVELENGTH && hasWavelength(mask, home)) request.home = home;
    return request;
  });
  return {
    wavelengths: wavelengthCount,
    guardNs: cycle.guardNs,
    ...(tuningNs > 0 && { tuningNs }),
    ...(availableNs.some((ns) => ns > 0) && { availableNs: Array.from(availableNs, (ns) => Math.max(0, ns)) }),
    requests,
  };
}
