import { formatRate } from '../format.ts';
import { meanMbpsOf } from '../simulation/network/onu-traits.ts';
import type { Scenario, Variant } from '../study/scenario.ts';
import { dateOfLoad } from './calendar.ts';
import { fibreObstacle, idleDelayCause } from './delay-floor.ts';
import { loadScaleAtTier, totalMbps } from './load.ts';
import type { Capacity, Growth } from './outcome.ts';
import type { Reading } from './readings.ts';
import { worstMiss } from './search/crossing.ts';
import type { Estimate } from './search/refine.ts';
import { measureLabel, requirementsOf, TARGETS } from './targets.ts';
import { formatCapacity } from './wording.ts';

type Limit = Pick<Capacity, 'limitedBy' | 'limitedClass' | 'explanation'>;

/** So close to a tier, it is the tier that binds. */
const AT_TIER_SHARE = 0.97;

const limitOf = ({ target, limit }: Pick<Reading, 'target' | 'limit'>): string => TARGETS[target].format(limit);

/** A target that the fibre alone rules out needs no search. */
export function fibreLimit(scenario: Scenario): Limit | null {
  for (const requirement of requirementsOf(scenario)) {
    const obstacle = fibreObstacle(scenario, requirement);
    if (obstacle === null) continue;
    const explanation = `No load meets the limit of ${limitOf(requirement)} on ${measureLabel(requirement)}: ${obstacle}.`;
    return { limitedBy: requirement.target, limitedClass: requirement.className, explanation };
  }
  return null;
}

function limitAtNoLoad(scenario: Scenario, { probes: [lightest] }: Estimate): Limit {
  const miss = worstMiss(lightest);
  if (!miss) {
    const explanation = 'No load meets the targets: even nearly idle, some queue keeps growing or stays full.';
    return { limitedBy: 'overload', limitedClass: null, explanation };
  }
  const cause =
    miss.target === 'lossRatio'
      ? 'single bursts overflow the ONU buffers'
      : idleDelayCause(scenario, miss.measured ?? 0);
  return {
    limitedBy: miss.target,
    limitedClass: miss.className,
    explanation: `No load meets the limit of ${limitOf(miss)} on ${measureLabel(miss)}. Even nearly idle it is ${TARGETS[miss.target].format(miss.measured)}: ${cause}.`,
  };
}

function limitFound(scenario: Scenario, estimate: Estimate, capacityMbps: number): Limit {
  if (estimate.loadScale === 0) return limitAtNoLoad(scenario, estimate);
  const past = `Past ${formatCapacity(capacityMbps)}`;
  const binding = estimate.crossing?.binding;
  const tierScale = loadScaleAtTier(scenario);
  const capped = scenario.onus.find((onu) => (onu.tierMbps ?? Infinity) / meanMbpsOf(onu) === tierScale);
  if (capped && estimate.loadScale >= tierScale * AT_TIER_SHARE) {
    const explanation = `${past}, ${capped.name} would offer more than its tier of ${formatRate(capped.tierMbps)}.`;
    return { limitedBy: 'tier', limitedClass: null, explanation };
  }
  if (!binding) return { limitedBy: 'overload', limitedClass: null, explanation: `${past}, queues keep growing.` };
  const explanation = `${past}, ${measureLabel(binding)} exceeds ${limitOf(binding)}.`;
  return { limitedBy: binding.target, limitedClass: binding.className, explanation };
}

/** Four digits are more than any search resolves. */
const rounded = (value: number): number => Number(value.toPrecision(4));

/** `scenario` is the PON that was searched. `todayMbps` is more than its load where it is one part of a split tree. */
export function describeCapacity(
  { scenario, variant }: { scenario: Scenario; variant: Variant },
  found: Estimate | Limit,
  growth: Growth,
  todayMbps = totalMbps(scenario.onus),
): Capacity {
  const searched = 'range' in found;
  const maxLoadScale = searched ? rounded(found.loadScale) : 0;
  const [low, high] = searched ? found.range.map(rounded) : [0, 0];
  const capacityMbps = maxLoadScale * todayMbps;
  const runsOut = (loadScale: number): string | null => (todayMbps > 0 ? dateOfLoad(loadScale, growth) : null);
  return {
    variant: variant.id,
    scheduler: variant.scheduler,
    polling: variant.polling,
    maxLoadScale,
    loadScaleRange: [low, high],
    capacityMbps,
    ...(searched ? limitFound(scenario, found, capacityMbps) : found),
    roomPercent: todayMbps > 0 ? rounded(100 * (maxLoadScale - 1)) : 0,
    smoothCapacityMbps: null,
    subscribers: null,
    exhaustedOn: runsOut(maxLoadScale),
    exhaustedRange: [runsOut(low), runsOut(high)],
  };
}

export const NO_TRAFFIC: Limit = {
  limitedBy: 'noTraffic',
  limitedClass: null,
  explanation: 'The study offers no traffic, so there is no load to scale. Give its ONUs some traffic.',
};
