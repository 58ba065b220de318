import type { Scenario } from '../../study/scenario.ts';

/** The wavelengths that each ONU may use. With laser sharing they are the OLT's transceivers, which all may use. */
export function eligibleSets({ architecture, wavelengths, onus }: Scenario): number[][] {
  const all = Array.from({ length: wavelengths }, (_, wavelength) => wavelength);
  return onus.map((onu) => (architecture === 'laser-sharing' ? all : onu.eligible));
}

/**
 * A wavelength for each ONU that evens out the loads, and then the numbers of ONUs. The least flexible and the heaviest
 * choose first, and ONUs then move for as long as that makes two wavelengths more even.
 */
export function placeEvenly(eligible: readonly number[][], loads: readonly number[], wavelengths: number): number[] {
  // A tiny load for being there at all spreads the ONUs that have none.
  const presence = 1e-6 * Math.max(1, ...loads);
  const weights = loads.map((load) => load + presence);
  const totals = new Array<number>(wavelengths).fill(0);
  const placed = new Array<number>(loads.length);
  const lightestFor = (onu: number): number =>
    eligible[onu].reduce((best, wavelength) => (totals[wavelength] < totals[best] - presence / 2 ? wavelength : best));
  const put = (onu: number, wavelength: number): void => {
    placed[onu] = wavelength;
    totals[wavelength] += weights[onu];
  };

  const order = [...loads.keys()].sort((a, b) => eligible[a].length - eligible[b].length || loads[b] - loads[a]);
  for (const onu of order) put(onu, lightestFor(onu));
  for (let moved = true; moved;) {
    moved = false;
    for (const onu of order) {
      const lightest = lightestFor(onu);
      if (totals[lightest] + weights[onu] > totals[placed[onu]] - presence / 2) continue;
      totals[placed[onu]] -= weights[onu];
      put(onu, lightest);
      moved = true;
    }
  }
  return placed;
}

/** The load that a placement puts on each wavelength. */
export function wavelengthLoads(placed: readonly number[], loads: readonly number[], wavelengths: number): number[] {
  const totals = new Array<number>(wavelengths).fill(0);
  placed.forEach((wavelength, onu) => (totals[wavelength] += loads[onu]));
  return totals;
}
