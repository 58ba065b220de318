import type { Scenario } from '../../study/scenario.ts';
import { reservedShares } from '../itu/reservations.ts';
import { meanMbpsOf } from './onu-traits.ts';
import { eligibleSets, placeEvenly, wavelengthLoads } from './placement.ts';

/** Where each ONU starts, and where the `fixed` scheduler keeps it: by mean load, unless that breaks a guarantee. */
export function homeWavelengths(scenario: Scenario): number[] {
  const { onus, wavelengths } = scenario;
  const eligible = eligibleSets(scenario);
  const byLoad = placeEvenly(eligible, onus.map(meanMbpsOf), wavelengths);
  const reserved = reservedShares(scenario);
  const keepsGuarantees = Math.max(...wavelengthLoads(byLoad, reserved, wavelengths)) <= 1;
  return keepsGuarantees ? byLoad : placeEvenly(eligible, reserved, wavelengths);
}

/** A number for each ONU. Groups made by its remainders each get a like part of every wavelength's ONUs and load. */
export function dealingPlaces(scenario: Scenario): number[] {
  const homes = homeWavelengths(scenario);
  const reserved = reservedShares(scenario);
  const loads = scenario.onus.map(meanMbpsOf);
  const order = [...homes.keys()].sort(
    (a, b) => homes[a] - homes[b] || reserved[b] - reserved[a] || loads[b] - loads[a],
  );
  const places = new Array<number>(order.length);
  order.forEach((onu, place) => (places[onu] = place));
  return places;
}
