import type { SchedulerId } from '../../scheduling/ids.ts';
import type { UpgradeKind } from '../../study/planning-schema.ts';
import type { Scenario, Variant } from '../../study/scenario.ts';
import type { Polling } from '../../study/study.ts';
import type { Plan, UpgradeOption } from '../outcome.ts';

/** Today's PON after one step, with the same traffic. */
export interface Upgrade extends Pick<UpgradeOption, 'id' | 'label' | 'purchases' | 'notes'> {
  kind: UpgradeKind;
  /** Two after a split of the tree. */
  pons: Scenario[];
  variant: Variant;
}

export type LeftOut = Plan['leftOut'][number];

export type Proposal = Upgrade | LeftOut;

export function variantOf(scheduler: SchedulerId, polling: Polling | null): Variant {
  return { id: polling ? `${scheduler}@${polling}` : scheduler, scheduler, polling };
}

/** The plainest scheduler that moves ONUs between wavelengths, with the polling that never idles. */
export function movingVariant({ profile }: Scenario): Variant {
  return profile.family === 'epon' ? variantOf('list', 'interleaved') : variantOf('lpt', null);
}

export function allWavelengthsOf(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
