import type { Scenario, Variant } from '../../study/scenario.ts';
import type { Sizing } from '../../study/study.ts';
import { largestFrameOf, type LineModel } from '../network/line-model.ts';
import { eligibleSets } from '../network/placement.ts';

export function sizingOf({ dba }: Scenario, { polling }: Variant): Sizing {
  return dba.sizing ?? (polling === 'interleaved' ? 'limited' : 'excess');
}

/** A grant that holds the largest frame and a REPORT. */
export function oneFrameGrantBytes({ onus }: Scenario, line: LineModel): number {
  return line.roundUpToUnit(line.reportBytes + line.framedBytes[largestFrameOf(onus)]);
}

/** With its REPORT. By default each ONU's fair share of the longest cycle, but room for the largest frame at least. */
export function maxGrantBytesOf(scenario: Scenario, line: LineModel): number {
  const { dba, profile, onus } = scenario;
  if (dba.maxGrantBytes !== null) return line.roundDownToUnit(dba.maxGrantBytes);
  const usableWavelengths = new Set(eligibleSets(scenario).flat()).size;
  const shareBytes = line.grantBytesWithin(profile.cycleNs * Math.min(1, usableWavelengths / onus.length));
  return Math.max(shareBytes, oneFrameGrantBytes(scenario, line));
}
