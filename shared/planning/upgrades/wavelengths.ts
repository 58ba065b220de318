import { plural } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { meanMbpsOf } from '../../simulation/network/onu-traits.ts';
import type { Scenario, ScenarioOnu, Variant } from '../../study/scenario.ts';
import { pinnedMbps } from '../load.ts';
import { UPGRADE_LABELS } from '../wording.ts';
import { allWavelengthsOf, type Proposal, type Upgrade } from './upgrade.ts';

/** Moves ONUs that are bound to one wavelength onto the new ones, heaviest first, for as long as that evens the load. */
function respread(onus: ScenarioOnu[], oldCount: number, newCount: number): ScenarioOnu[] {
  const loads = pinnedMbps({ onus, wavelengths: newCount });
  const added = allWavelengthsOf(newCount).slice(oldCount);
  const movable = new Set(onus.filter((onu) => onu.eligible.length === 1 && meanMbpsOf(onu) > 0));
  const destinations = new Map<ScenarioOnu, number>();
  for (;;) {
    const emptiest = added.reduce((best, index) => (loads[index] < loads[best] ? index : best));
    // By how much a move lowers the sum of the squared loads.
    const relief = (onu: ScenarioOnu): number =>
      meanMbpsOf(onu) * (loads[onu.eligible[0]] - loads[emptiest] - meanMbpsOf(onu));
    const mover = [...movable].reduce<ScenarioOnu | null>(
      (best, onu) => (relief(onu) > (best ? relief(best) : 1e-9) ? onu : best),
      null,
    );
    if (!mover) break;
    loads[mover.eligible[0]] -= meanMbpsOf(mover);
    loads[emptiest] += meanMbpsOf(mover);
    movable.delete(mover);
    destinations.set(mover, emptiest);
  }
  return onus.map((onu) => {
    const destination = destinations.get(onu);
    return destination === undefined ? onu : { ...onu, eligible: [destination] };
  });
}

function tunesOverAll({ laser, eligible }: ScenarioOnu, { wavelengths }: Scenario): boolean {
  return laser === 'tunable' && eligible.length === wavelengths;
}

function withWavelengths(scenario: Scenario, variant: Variant, count: number): Proposal {
  const added = count - scenario.wavelengths;
  const noun = scenario.architecture === 'laser-sharing' ? 'OLT transceiver' : 'wavelength';
  const label = `Add ${plural(added, noun)}`;
  const newOnes = allWavelengthsOf(count).slice(scenario.wavelengths);
  const sharesLasers = scenario.architecture === 'laser-sharing';
  const canMove = (onu: ScenarioOnu): boolean => sharesLasers || onu.eligible.length > 1 || tunesOverAll(onu, scenario);
  const widened = scenario.onus.map((onu) =>
    canMove(onu) ? { ...onu, eligible: [...onu.eligible, ...newOnes] } : onu,
  );
  const onus = respread(widened, scenario.wavelengths, count);
  const changed = scenario.onus.filter((onu, index) => onu !== onus[index]);
  if (changed.length === 0) return { label, reason: 'No ONU would gain by moving to a new wavelength.' };
  const replaced = sharesLasers ? 0 : changed.filter((onu) => !tunesOverAll(onu, scenario)).length;
  const retuned = !sharesLasers && replaced < changed.length;
  const purchases: Upgrade['purchases'] = [{ item: 'wavelength', count: added }];
  return {
    id: `wavelengths-${count}`,
    kind: 'wavelengths',
    label,
    pons: [{ ...scenario, wavelengths: count, onus }],
    variant,
    purchases: replaced > 0 ? [...purchases, { item: 'fixedLaser', count: replaced }] : purchases,
    notes: [
      retuned && 'Tunable lasers that reach all of today’s wavelengths are taken to reach the new ones.',
      scenario.wavelengths === 1 &&
        !sharesLasers &&
        `${scenario.profile.name} runs on one wavelength today: check that optics for more are on sale.`,
    ].filter((note) => note !== false),
  };
}

/** One more wavelength, and twice as many. */
export function wavelengthUpgrades(scenario: Scenario, variant: Variant): Proposal[] {
  const counts = [...new Set([scenario.wavelengths + 1, scenario.wavelengths * 2])].filter(
    (count) => count <= LIMITS.wavelengths,
  );
  if (counts.length > 0) return counts.map((count) => withWavelengths(scenario, variant, count));
  return [
    { label: UPGRADE_LABELS.wavelengths, reason: `The PON has the most that can be simulated, ${LIMITS.wavelengths}.` },
  ];
}
