import type { Profile } from '../hardware/profile.ts';
import type { SchedulerId } from '../scheduling/ids.ts';
import type { RunResult } from '../simulation/results.ts';
import type { TargetName, Targets } from '../study/planning-schema.ts';
import type { Scenario } from '../study/scenario.ts';
import type { Polling, Study } from '../study/study.ts';
import type { StoredTrace } from '../traces/trace.ts';

export interface TargetCheck {
  variant: string;
  /** `null` is the whole PON. */
  className: string | null;
  target: TargetName;
  limit: number;
  measured: number | null;
  ci95: number | null;
  /** The same measure with Poisson arrivals, where the traffic rests on a burst model. */
  smoothMeasured: number | null;
  passed: boolean;
  worstOnus: { name: string; measured: number }[];
}

/** One of the operators' rules of thumb. */
export interface RuleCheck {
  name: string;
  passed: boolean;
  sentence: string;
}

/** Does this PON carry today's traffic within its targets? */
export interface Assessment {
  status: 'pass' | 'fail' | 'uncertain';
  verdict: string;
  /** Which variant does best, and whether the others differ beyond the noise. */
  comparison: string;
  caveats: string[];
  /** The load that was judged: 1, or else the nearest that was run. */
  loadScale: number;
  bestVariant: string;
  /** The study's own, or the default ones where it sets none. */
  targets: Targets;
  checks: TargetCheck[];
  rules: RuleCheck[];
}

export interface Capacity {
  variant: string;
  scheduler: SchedulerId;
  polling: Polling | null;
  /** 0 where no load meets the targets. */
  maxLoadScale: number;
  loadScaleRange: [low: number, high: number];
  capacityMbps: number;
  /** A target's name, or `overload`. */
  limitedBy: string;
  explanation: string;
  roomPercent: number;
  smoothCapacityMbps: number | null;
  subscribers: { today: number; max: number; limitedBy: string } | null;
  /** An ISO date. `null` where it does not run out. */
  exhaustedOn: string | null;
}

export interface UpgradeOption {
  id: string;
  label: string;
  capacity: Capacity;
  gainPercent: number;
  gainsNothing: boolean;
  cost: number | null;
  notes: string[];
}

/** How much room is left, for how long, and what buys the most. */
export interface Plan {
  todayMbps: number;
  capacities: Capacity[];
  /** The best that today's hardware can do. Options are ranked against it. */
  baseline: Capacity;
  growth: { percentPerYear: number; origin: string; today: string };
  /** Best first. */
  options: UpgradeOption[];
  recommendation: string;
}

/** A copy of all that a run rests on, so that later edits never change an old result. */
export interface RunInputs {
  study: Study;
  profile: Profile;
  traces: StoredTrace[];
}

/** The one object from which the screen, the command line and the PDF take every number. */
export interface Outcome {
  version: string;
  finishedAt: string;
  inputs: RunInputs;
  scenario: Scenario;
  run: RunResult;
  assessment: Assessment;
  plan: Plan | null;
}
