import type { Planning } from '../../study/planning-schema.ts';
import { loadScaleByHorizon } from '../calendar.ts';
import { describeCapacity, smoothedTrafficNote } from '../capacity.ts';
import { TRIVIAL_GAIN_PERCENT } from '../defaults.ts';
import { totalMbps } from '../load.ts';
import type { Growth, UpgradeOption } from '../outcome.ts';
import { type Boundary, calibrated, carriesMore, findCoarseBoundary, noisePercentBetween } from '../search/boundary.ts';
import type { SearchContext } from '../search/effort.ts';
import type { Upgrade } from './upgrade.ts';

function costOf(purchases: Upgrade['purchases'], { unitCosts = {} }: Planning): number | null {
  const total = purchases.reduce((sum, { item, count }) => sum + count * (unitCosts[item] ?? NaN), 0);
  return Number.isNaN(total) ? null : total;
}

/** Of the PONs after a step, the one that runs out first. */
async function weakestBoundary(
  { pons, variant }: Upgrade,
  baseline: Boundary,
  context: SearchContext,
): Promise<Boundary> {
  const boundaries = await Promise.all(
    pons
      .filter((scenario) => totalMbps(scenario.onus) > 0)
      .map((scenario) => findCoarseBoundary({ scenario, variant, burstiness: 'assumed' }, baseline, context)),
  );
  return boundaries.reduce((weakest, next) => (next.coarse.loadScale < weakest.coarse.loadScale ? next : weakest));
}

export async function evaluateUpgrade(
  upgrade: Upgrade,
  baseline: Boundary,
  { growth, planning }: { growth: Growth; planning: Planning },
  context: SearchContext,
): Promise<UpgradeOption> {
  const { id, kind, label, purchases, notes } = upgrade;
  const { subject, coarse } = await weakestBoundary(upgrade, baseline, context);
  const estimate = calibrated(coarse, baseline);
  const capacity = describeCapacity(subject, estimate, growth, totalMbps(baseline.subject.scenario.onus));
  const gainPercent =
    baseline.estimate.loadScale > 0 ? 100 * (estimate.loadScale / baseline.estimate.loadScale - 1) : null;
  // Coarse against coarse: the same run lengths, and so the same bias.
  const gains =
    gainPercent === null
      ? estimate.range[0] > 0
      : gainPercent > TRIVIAL_GAIN_PERCENT && carriesMore(coarse, baseline.coarse);
  return {
    id,
    kind,
    label,
    capacity,
    gainPercent,
    noisePercent: Math.max(TRIVIAL_GAIN_PERCENT, noisePercentBetween(coarse, baseline.coarse)),
    gainsNothing: !gains,
    lastsToHorizon: capacity.maxLoadScale >= loadScaleByHorizon(growth),
    purchases,
    cost: costOf(purchases, planning),
    notes: [
      ...(capacity.maxLoadScale === 0 && gainPercent !== null ? [capacity.explanation] : []),
      ...(capacity.limitedBy === 'tier' ? ['It is a subscriber’s tier that sets this capacity, not the PON.'] : []),
      ...notes,
      ...smoothedTrafficNote(subject.scenario, capacity),
    ],
  };
}
