import { sum } from '../../statistics.ts';
import type { Scenario, ScenarioOnu } from '../../study/scenario.ts';

/** The classes for which an ONU has a queue, highest first. One with no traffic is still polled, in the lowest. */
export function classesOf(scenario: Scenario, onu: ScenarioOnu): number[] {
  const classes = [...new Set(onu.flows.map((flow) => flow.classIndex))].sort((a, b) => a - b);
  return classes.length > 0 ? classes : [scenario.classes.length - 1];
}

export function isTunable({ architecture }: Scenario, onu: ScenarioOnu): boolean {
  return architecture === 'wavelength-sharing' && onu.laser === 'tunable' && onu.eligible.length > 1;
}

export function tunesSlowly(scenario: Scenario, onu: ScenarioOnu): boolean {
  return isTunable(scenario, onu) && onu.tuningNs >= scenario.profile.cycleNs;
}

/** At a load scale of 1, as far as its tier lets it. */
export function meanMbpsOf(onu: ScenarioOnu): number {
  return Math.min(sum(onu.flows.map((flow) => flow.meanMbps)), onu.tierMbps ?? Infinity);
}
