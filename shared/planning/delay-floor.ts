import { formatDelay, formatKm } from '../format.ts';
import type { Scenario } from '../study/scenario.ts';
import { FIBRE_NS_PER_KM, NS_PER_US } from '../units.ts';
import type { Requirement } from './targets.ts';

/** Says so where the fibre alone takes longer than a delay target allows, whatever the load and the hardware. */
export function fibreObstacle(scenario: Scenario, { className, target, limit }: Requirement): string | null {
  const distancesKm = scenario.onus
    .filter(({ flows }) =>
      flows.some(
        (flow) => flow.meanMbps > 0 && (className === null || scenario.classes[flow.classIndex].name === className),
      ),
    )
    .map((onu) => onu.distanceKm);
  if (target === 'lossRatio' || distancesKm.length === 0) return null;
  // The farthest ONU sets the maximum. For the other measures only the nearest gives a sure bound.
  const km = target === 'maxDelayUs' ? Math.max(...distancesKm) : Math.min(...distancesKm);
  const fibreUs = (km * FIBRE_NS_PER_KM) / NS_PER_US;
  return fibreUs >= limit ? `${formatKm(km)} of fibre alone takes ${formatDelay(fibreUs)}` : null;
}

/** Why a nearly idle PON is as slow as `measuredUs`. */
export function idleDelayCause({ onus, profile }: Scenario, measuredUs: number): string {
  const km = Math.max(...onus.map((onu) => onu.distanceKm));
  const fibreUs = (km * FIBRE_NS_PER_KM) / NS_PER_US;
  const loopUs = 2 * fibreUs + profile.responseNs / NS_PER_US;
  const loop = `${formatKm(km)} of fibre takes ${formatDelay(fibreUs)}, and asking for a grant takes a round trip of ${formatDelay(loopUs)} more`;
  // A frame waits up to one loop for the next report, and one for its grant.
  const drain = measuredUs > fibreUs + 2 * loopUs ? ' and for its bursts to drain' : '';
  return measuredUs > fibreUs + loopUs ? `${loop}; the rest is the wait for an ONU’s turn${drain}` : loop;
}
