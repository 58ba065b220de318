import { outcomePoints, toCurves } from '../../charts/curves.ts';
import { loadChart } from '../../charts/load-chart.ts';
import { leadingDelay, measureTitle } from '../../charts/measures.ts';
import { formatCount, formatLoss, formatPercent, formatRate, plural, variantLabel } from '../../format.ts';
import { growthChart } from '../../planning/charts/growth-chart.ts';
import type { Outcome, Plan, Status } from '../../planning/outcome.ts';
import { TARGETS } from '../../planning/targets.ts';
import { capitalise, formatCapacity, formatRoom, formatRunsOut, limitLabel } from '../../planning/wording.ts';
import type { ChartBlock, Summary, Tile } from '../blocks.ts';
import { bestPoint, burstinessRange } from '../caveats.ts';

const HEADLINES: Record<Status, string> = {
  pass: 'The targets are met today',
  fail: 'The targets are missed today',
  uncertain: 'Too close to call',
};

const UPSTREAM_ONLY = 'All figures are for the upstream only. The downstream was not simulated, and may run out first.';

export const NOT_PLANNED =
  'This run compared schedulers only, so the room left, the date on which it runs out and the upgrade options were not computed.';

function planTiles({ todayMbps, baseline, growth }: Plan, onuCount: number): Tile[] {
  const { subscribers } = baseline;
  const rate = `${formatPercent(growth.percentPerYear / 100)} growth a year${growth.assumed ? ' (assumed)' : ''}`;
  return [
    { label: 'Load today', value: formatRate(todayMbps), detail: `from ${plural(onuCount, 'ONU')}` },
    {
      label: 'Room left',
      value: todayMbps > 0 ? formatRoom(baseline) : 'No traffic',
      detail: `capacity ${formatCapacity(baseline.capacityMbps)}`,
    },
    ...(subscribers
      ? [
          {
            label: 'Most subscribers',
            value: formatCount(subscribers.max),
            detail: `limited by ${limitLabel(subscribers.limitedBy)}`,
          },
        ]
      : []),
    { label: 'Runs out', value: capitalise(formatRunsOut(baseline.exhaustedOn, growth)), detail: `at ${rate}` },
  ];
}

function todayTiles(outcome: Outcome): Tile[] {
  const point = bestPoint(outcome);
  const { targets } = outcome.assessment;
  const delay = leadingDelay(targets);
  const { format, read } = TARGETS[delay];
  const against = (limit: number | undefined, formatLimit: (limit: number) => string): string =>
    limit === undefined ? 'no target set' : `target ${formatLimit(limit)}`;
  return [
    {
      label: 'Offered today',
      value: formatRate(point.offeredMbps),
      detail: `from ${plural(point.onus.length, 'ONU')}`,
    },
    { label: 'Carried', value: formatRate(point.carriedMbps), detail: `with ${variantLabel(point)}` },
    {
      label: measureTitle(delay),
      value: point.overloaded ? 'Overloaded' : format(read(point)),
      detail: against(targets[delay], format),
    },
    { label: 'Loss', value: formatLoss(point.lossRatio), detail: against(targets.lossRatio, formatLoss) },
  ];
}

function leadingChart(outcome: Outcome): Omit<ChartBlock, 'heightPt'> {
  const { plan, assessment } = outcome;
  if (plan && plan.todayMbps > 0 && plan.baseline.capacityMbps > 0) {
    return {
      kind: 'chart',
      title: 'Upstream load against capacity',
      caption: 'Capacity is the largest load that meets the targets. Shading gives its likely range.',
      option: (theme) => growthChart(plan, theme),
    };
  }
  const curves = toCurves(outcomePoints(outcome));
  const measure = leadingDelay(assessment.targets);
  return {
    kind: 'chart',
    title: `${measureTitle(measure)} under each scheduler`,
    option: (theme) => loadChart({ curves, measure, targets: assessment.targets }, theme),
  };
}

function answersOf({ plan, assessment }: Outcome): [string, string][] {
  const answers: [string, string][] = plan
    ? [
        ['Room left', plan.room],
        ['When it runs out', plan.exhaustion],
        ['Recommended step', plan.recommendation],
      ]
    : [
        ['Best scheduler', assessment.comparison],
        ['Not computed', NOT_PLANNED],
      ];
  return answers.filter(([, answer]) => answer !== '');
}

export function summaryOf(outcome: Outcome, title: string): Summary {
  const { scenario, assessment, plan } = outcome;
  const network = [
    scenario.profile.name,
    plural(scenario.onus.length, 'ONU'),
    plural(scenario.wavelengths, 'wavelength'),
  ];
  return {
    subtitle: [...(title === scenario.name ? [] : [scenario.name]), ...network].join('  ·  '),
    status: assessment.status,
    statusLabel: HEADLINES[assessment.status],
    verdict: assessment.verdict,
    tiles: plan ? planTiles(plan, scenario.onus.length) : todayTiles(outcome),
    answers: answersOf(outcome),
    chart: leadingChart(outcome),
    scope: [UPSTREAM_ONLY, burstinessRange(outcome)].filter((sentence) => sentence !== ''),
    caveats: [...new Set([...assessment.caveats, ...(plan?.caveats ?? [])])],
  };
}
