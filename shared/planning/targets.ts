import { formatDelay, formatList, formatLoss } from '../format.ts';
import type { ReplicationSample, TrafficMeasures } from '../simulation/results.ts';
import type { TargetName, Targets } from '../study/planning-schema.ts';

interface TargetKind {
  /** In lower case, to stand inside a sentence. */
  label: string;
  help: string;
  format: (value: number | null) => string;
  read: (measures: TrafficMeasures) => number | null;
  sample: keyof ReplicationSample;
}

export const TARGETS: Record<TargetName, TargetKind> = {
  meanDelayUs: {
    label: 'mean delay',
    help: 'From a frame’s arrival at its ONU to its last bit at the OLT.',
    format: formatDelay,
    read: ({ delayUs }) => delayUs.mean,
    sample: 'meanDelayUs',
  },
  p50DelayUs: {
    label: 'median delay',
    help: 'Half of all frames must be faster.',
    format: formatDelay,
    read: ({ delayUs }) => delayUs.p50,
    sample: 'p50DelayUs',
  },
  p99DelayUs: {
    label: 'p99 delay',
    help: '99 frames in 100 must be faster.',
    format: formatDelay,
    read: ({ delayUs }) => delayUs.p99,
    sample: 'p99DelayUs',
  },
  p999DelayUs: {
    label: 'p99.9 delay',
    help: '999 frames in 1,000 must be faster.',
    format: formatDelay,
    read: ({ delayUs }) => delayUs.p999,
    sample: 'p999DelayUs',
  },
  maxDelayUs: {
    label: 'maximum delay',
    help: 'Every simulated frame must be faster.',
    format: formatDelay,
    read: ({ delayUs }) => delayUs.max,
    sample: 'maxDelayUs',
  },
  lossRatio: {
    label: 'frame loss',
    help: 'The share of frames dropped at a full ONU buffer.',
    format: formatLoss,
    read: ({ lossRatio }) => lossRatio,
    sample: 'lossRatio',
  },
};

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

/** For the upstream of the PON alone. They are modelling choices, not requirements of a standard. */
export const TARGET_PRESETS: { id: string; label: string; targets: Targets }[] = [
  { id: 'fronthaul', label: 'Fronthaul', targets: { maxDelayUs: 250 } },
  { id: 'voice', label: 'Voice', targets: { p99DelayUs: 1500 } },
  { id: 'business', label: 'Business', targets: { p99DelayUs: 2000 } },
  { id: 'gaming', label: 'Gaming', targets: { p99DelayUs: 5000 } },
  { id: 'internet', label: 'Internet', targets: { p99DelayUs: 10_000 } },
];

/** For a study that sets no target, neither for the PON nor for a class. */
const DEFAULT_TARGETS: Targets = { p99DelayUs: 10_000, lossRatio: 0.001 };

/** One limit on one measure. */
export interface Requirement {
  /** `null` is the whole PON. */
  className: string | null;
  target: TargetName;
  limit: number;
}

function listTargets(targets: Targets, className: string | null): Requirement[] {
  return TARGET_NAMES.flatMap((target) => {
    const limit = targets[target];
    return limit === undefined ? [] : [{ className, target, limit }];
  });
}

interface WithTargets {
  targets: Targets;
  classes: { name: string; targets: Targets }[];
}

function classRequirements({ classes }: WithTargets): Requirement[] {
  return classes.flatMap(({ targets, name }) => listTargets(targets, name));
}

export function usesDefaultTargets(scenario: WithTargets): boolean {
  return listTargets(scenario.targets, null).length + classRequirements(scenario).length === 0;
}

export function ponTargets(scenario: WithTargets): Targets {
  return usesDefaultTargets(scenario) ? DEFAULT_TARGETS : scenario.targets;
}

export function requirementsOf(scenario: WithTargets): Requirement[] {
  return [...listTargets(ponTargets(scenario), null), ...classRequirements(scenario)];
}

/** "p99 delay", or "p99 delay of voice". */
export function measureLabel({ target, className }: Pick<Requirement, 'target' | 'className'>): string {
  return TARGETS[target].label + (className === null ? '' : ` of ${className}`);
}

/** "p99 delay up to 10 ms and frame loss up to 0.1 %". */
export function describeTargets(targets: Targets): string {
  return formatList(
    listTargets(targets, null).map(
      ({ target, limit }) => `${TARGETS[target].label} up to ${TARGETS[target].format(limit)}`,
    ),
  );
}

export function defaultTargetsNotice(): string {
  return `The study sets no targets, so these are assumed: ${describeTargets(DEFAULT_TARGETS)}.`;
}
