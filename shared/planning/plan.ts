import type { Profile } from '../hardware/profile.ts';
import { SCHEDULERS } from '../scheduling/registry.ts';
import type { CellRunner } from '../simulation/cell.ts';
import type { Scenario } from '../study/scenario.ts';
import type { TraceLibrary } from '../traces/trace.ts';
import { smoothedTrafficNote } from './capacity.ts';
import { TRIVIAL_GAIN_PERCENT } from './defaults.ts';
import { growthOf } from './growth.ts';
import { totalMbps } from './load.ts';
import type { Growth, Plan, RunInputs, UpgradeOption } from './outcome.ts';
import { recommend } from './recommendation.ts';
import { compareCapacities, exhaustionSentence, rangeCaveat, roomSentences } from './room.ts';
import { type SearchContext, STAGES } from './search/effort.ts';
import { expectedSearchWork, type Searched, searchTodaysCapacity } from './todays-capacity.ts';
import { evaluateUpgrade } from './upgrades/evaluate.ts';
import { proposeUpgrades } from './upgrades/propose.ts';

export interface PlanOptions {
  traces: TraceLibrary;
  profiles: Profile[];
  runCell: CellRunner;
  now: () => Date;
  onProgress?: (fraction: number, stage: string) => void;
}

/** The part of a plan that concerns today's hardware. */
export type Headroom = Pick<
  Plan,
  'todayMbps' | 'capacities' | 'baseline' | 'growth' | 'room' | 'exhaustion' | 'comparison' | 'caveats'
>;

const EXPECTED_OPTION_WORK = 6 * STAGES.coarse.workPerProbe;
/** Of a whole plan's progress. */
const CAPACITY_SHARE = 0.55;

/** Progress slows down rather than stops where a search takes more probes than usual. */
function contextFor(
  { study }: RunInputs,
  runCell: CellRunner,
  expectedWork: number,
  onFraction: (fraction: number) => void,
): SearchContext {
  let done = 0;
  onFraction(0);
  return {
    runCell,
    effort: study.planning?.effort ?? 1,
    onWork: (work) => onFraction(Math.tanh((1.3 * (done += work)) / expectedWork)),
  };
}

/** Of the variants within a trifle of the most capacity, the first that does without preemption, or else the first. */
function baselineOf(searched: Searched[]): Searched {
  const most = Math.max(...searched.map(({ capacity }) => capacity.maxLoadScale));
  const level = searched.filter(({ capacity }) => capacity.maxLoadScale * (1 + TRIVIAL_GAIN_PERCENT / 100) >= most);
  return level.find(({ capacity }) => !SCHEDULERS[capacity.scheduler].splits) ?? level[0];
}

function describeHeadroom(scenario: Scenario, searched: Searched[], growth: Growth): Headroom {
  const todayMbps = totalMbps(scenario.onus);
  const baseline = baselineOf(searched).capacity;
  return {
    todayMbps,
    capacities: searched.map(({ capacity }) => capacity),
    baseline,
    growth,
    room: roomSentences(baseline, todayMbps, searched.length > 1),
    exhaustion: exhaustionSentence(baseline, growth),
    comparison: compareCapacities(searched, baselineOf(searched)),
    caveats: [...rangeCaveat(baseline, todayMbps), ...smoothedTrafficNote(scenario, baseline)],
  };
}

async function searchToday(
  inputs: RunInputs,
  scenario: Scenario,
  options: PlanOptions,
  share: number,
): Promise<{ headroom: Headroom; best: Searched }> {
  const growth = growthOf(inputs.study.planning ?? {}, inputs.traces, options.now());
  const context = contextFor(inputs, options.runCell, expectedSearchWork(scenario), (fraction) =>
    options.onProgress?.(fraction * share, 'Searching for the largest load'),
  );
  const searched = await searchTodaysCapacity(inputs.study, scenario, growth, context);
  return { headroom: describeHeadroom(scenario, searched, growth), best: baselineOf(searched) };
}

/** How much room today's hardware has, and for how long. */
export async function findHeadroom(inputs: RunInputs, scenario: Scenario, options: PlanOptions): Promise<Headroom> {
  return (await searchToday(inputs, scenario, options, 1)).headroom;
}

/** New lasers are tried with a scheduler that moves them, and that scheduler alone may gain as much. */
function owesGainToScheduler({ kind, capacity, gainsNothing }: UpgradeOption, options: UpgradeOption[]): boolean {
  const alone = options.find((other) => other.kind === 'scheduler' && other.capacity.variant === capacity.variant);
  if (kind !== 'tunable' || gainsNothing || !alone) return false;
  return capacity.maxLoadScale <= alone.capacity.maxLoadScale * (1 + TRIVIAL_GAIN_PERCENT / 100);
}

async function tryUpgrades(
  inputs: RunInputs,
  { boundary, capacity }: Searched,
  growth: Growth,
  options: PlanOptions,
): Promise<Pick<Plan, 'options' | 'leftOut'>> {
  if (!boundary) return { options: [], leftOut: [{ label: 'Every upgrade', reason: capacity.explanation }] };
  const { study } = inputs;
  const { upgrades, leftOut } = proposeUpgrades(study, boundary.subject.scenario, boundary.subject.variant, options);
  const context = contextFor(inputs, options.runCell, upgrades.length * EXPECTED_OPTION_WORK, (fraction) =>
    options.onProgress?.(CAPACITY_SHARE + fraction * (1 - CAPACITY_SHARE), 'Trying upgrades'),
  );
  const settings = { growth, planning: study.planning ?? {} };
  const evaluated = await Promise.all(upgrades.map((upgrade) => evaluateUpgrade(upgrade, boundary, settings, context)));
  evaluated.sort(
    (a, b) => Number(a.gainsNothing) - Number(b.gainsNothing) || b.capacity.maxLoadScale - a.capacity.maxLoadScale,
  );
  const needless = evaluated.filter((option) => owesGainToScheduler(option, evaluated));
  const reason = 'The change of scheduler that it needs gains as much with today’s lasers.';
  return {
    options: evaluated.filter((option) => !needless.includes(option)),
    leftOut: [...needless.map(({ label }) => ({ label, reason })), ...leftOut],
  };
}

export async function makePlan(inputs: RunInputs, scenario: Scenario, options: PlanOptions): Promise<Plan> {
  const { headroom, best } = await searchToday(inputs, scenario, options, CAPACITY_SHARE);
  const upgrades = await tryUpgrades(inputs, best, headroom.growth, options);
  const facts = { ...headroom, ...upgrades, currency: inputs.study.planning?.currency ?? '' };
  return { ...facts, ...recommend(facts) };
}
