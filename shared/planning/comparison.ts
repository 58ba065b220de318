import { formatDelay, formatList, formatPercent, variantLabel } from '../format.ts';
import { SCHEDULERS } from '../scheduling/registry.ts';
import type { PointResult } from '../simulation/results.ts';
import { pairedRatio } from '../statistics.ts';
import { TRIVIAL_DELAY_PERCENT } from './defaults.ts';
import { readingOf } from './readings.ts';
import { measureLabel, type Requirement } from './targets.ts';

interface Entrant {
  point: PointResult;
  delayUs: number;
  samples: (number | null)[];
}

/** Whether `a` is faster by enough to matter, and beyond the noise of the paired replications where there are several. */
function isFaster(a: Entrant, b: Entrant): boolean {
  const lowestRatio = pairedRatio(b.samples, a.samples)?.ratioRange95?.[0] ?? Infinity;
  return lowestRatio > 1 && a.delayUs < b.delayUs * (1 - TRIVIAL_DELAY_PERCENT / 100);
}

const names = (entrants: { point: PointResult }[]): string =>
  formatList(entrants.map(({ point }) => variantLabel(point)));

function rankingSentence([leader, ...others]: Entrant[], measure: string): string {
  const slower = others.filter((other) => isFaster(leader, other));
  const level = others.filter((other) => !slower.includes(other));
  const figure = formatDelay(leader.delayUs);
  if (others.length === 0) return `With ${names([leader])}, ${measure} is ${figure}.`;
  if (slower.length === 0)
    return `The scheduler makes no real difference today: ${measure} is about ${figure} with each.`;
  const rest = formatList(slower.map((other) => `${formatDelay(other.delayUs)} with ${names([other])}`));
  const tie = level.length > 0 ? ` No real difference separates it from ${names(level)}.` : '';
  return `The lowest ${measure} is ${figure}, with ${names([leader])}, against ${rest}.${tie}`;
}

function preemptionSentence(ranked: Entrant[], measure: string): string {
  const splitting = ranked.find(({ point }) => SCHEDULERS[point.scheduler].splits);
  const whole = ranked.find(({ point }) => !SCHEDULERS[point.scheduler].splits);
  if (!splitting || !whole) return '';
  if (!isFaster(splitting, whole) || splitting.point.splitsPerS === 0) {
    return `Preemption buys nothing over ${variantLabel(whole.point)} at today’s load.`;
  }
  return `Preemption cuts ${measure} by ${formatPercent(1 - splitting.delayUs / whole.delayUs, 2)}.`;
}

/** How the variants compare at one load, by the first delay target or else by p99 delay. */
export function compareDelays(points: PointResult[], requirements: Requirement[]): string {
  const requirement = requirements.find(({ target }) => target !== 'lossRatio') ?? {
    className: null,
    target: 'p99DelayUs',
    limit: Infinity,
  };
  const overloaded = points.filter((point) => point.overloaded);
  if (overloaded.length === points.length)
    return points.length > 1 ? 'Every scheduler is overloaded at today’s load.' : '';
  const ranked = points
    .flatMap((point): Entrant | [] => {
      const { measured, samples } = readingOf(point, requirement);
      return measured === null || overloaded.includes(point) ? [] : { point, delayUs: measured, samples };
    })
    .sort((a, b) => a.delayUs - b.delayUs);
  if (ranked.length === 0 || points.length === 1) return '';
  const measure = measureLabel(requirement);
  const overload =
    overloaded.length > 0 ? `The PON is overloaded with ${formatList(overloaded.map(variantLabel))}.` : '';
  return [rankingSentence(ranked, measure), overload, preemptionSentence(ranked, measure)].filter(Boolean).join(' ');
}
