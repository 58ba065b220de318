import type { Scenario } from '../../study/scenario.ts';
import { LineModel } from '../network/line-model.ts';
import { classesOf } from '../network/onu-traits.ts';
import { eligibleSets, placeEvenly, wavelengthLoads } from '../network/placement.ts';

const MAX_BURST_OVERHEAD_SHARE = 0.1;

/** The study's own, or the smallest that keeps burst overhead under 10 % and a map within its limit on allocations. */
export function serviceIntervalFrames(scenario: Scenario): number {
  const { dba, profile, onus, wavelengths } = scenario;
  if (dba.serviceIntervalFrames !== null) return dba.serviceIntervalFrames;
  const eligible = eligibleSets(scenario);
  const mostOnOneWavelength = (counts: number[]): number =>
    Math.max(...wavelengthLoads(placeEvenly(eligible, counts, wavelengths), counts, wavelengths));
  const line = new LineModel(scenario);
  const burstOverheadNs = line.gapNs + (line.envelopeBytes + line.reportBytes) * line.nsPerCodedByte;
  const overheadShare = (mostOnOneWavelength(onus.map(() => 1)) * burstOverheadNs) / profile.cycleNs;
  const allocations = mostOnOneWavelength(onus.map((onu) => classesOf(scenario, onu).length));
  return Math.max(
    Math.floor(overheadShare / MAX_BURST_OVERHEAD_SHARE) + 1,
    Math.ceil(allocations / (profile.maxAllocationsPerFrame ?? Infinity)),
  );
}

/** By class. */
export function classIntervalsFrames(scenario: Scenario): number[] {
  const usual = serviceIntervalFrames(scenario);
  return scenario.classes.map((serviceClass) => serviceClass.serviceIntervalFrames ?? usual);
}
