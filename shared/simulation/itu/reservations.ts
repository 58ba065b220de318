import { sum } from '../../statistics.ts';
import type { Scenario, ScenarioFlow } from '../../study/scenario.ts';
import { mbpsToBytesPerNs } from '../../units.ts';
import { LineModel } from '../network/line-model.ts';
import { classesOf } from '../network/onu-traits.ts';
import { classIntervalsFrames } from './service-intervals.ts';

/** For the framing of a capture, whose lengths are not known here. */
const USUAL_FRAME_BYTES = 500;

/** What one class of one ONU must be granted each time that it is served, whatever the load. */
export interface Reservation {
  intervalFrames: number;
  guaranteedMbps: number;
  /** With frame overhead and the report. */
  grantBytes: number;
}

/** Line bytes for each byte of Ethernet frames, in the flow where that is most. */
function framingFactor(flows: readonly ScenarioFlow[], line: LineModel): number {
  const factors = flows.map(({ source }) => {
    const frames = 'frames' in source ? source.frames : [{ bytes: USUAL_FRAME_BYTES, share: 1 }];
    const framedBytes = sum(frames.map(({ bytes, share }) => share * line.framedBytes[bytes]));
    return framedBytes / sum(frames.map(({ bytes, share }) => share * bytes));
  });
  return Math.max(1, ...factors);
}

/** By ONU, in the order of its queues. */
export function reservationsOf(scenario: Scenario, line: LineModel): Reservation[][] {
  const intervals = classIntervalsFrames(scenario);
  return scenario.onus.map((onu) =>
    classesOf(scenario, onu).map((classIndex) => {
      const { fixedMbps, assuredMbps } = scenario.classes[classIndex];
      const flows = onu.flows.filter((flow) => flow.classIndex === classIndex);
      const guaranteedMbps = flows.length > 0 ? fixedMbps + assuredMbps : 0;
      const intervalFrames = intervals[classIndex];
      const payloadBytes = mbpsToBytesPerNs(guaranteedMbps) * intervalFrames * scenario.profile.cycleNs;
      const grantBytes = line.allocationBytes(Math.ceil(payloadBytes * framingFactor(flows, line)));
      return { intervalFrames, guaranteedMbps, grantBytes };
    }),
  );
}

/** The mean share of a wavelength that each ONU's bursts and guaranteed rates take. The EPON family reserves none. */
export function reservedShares(scenario: Scenario): number[] {
  if (scenario.profile.family !== 'itu') return scenario.onus.map(() => 0);
  const line = new LineModel(scenario);
  return reservationsOf(scenario, line).map((reservations) => {
    const burstsPerFrame = 1 / Math.min(...reservations.map(({ intervalFrames }) => intervalFrames));
    const bytesPerFrame = sum(reservations.map(({ grantBytes, intervalFrames }) => grantBytes / intervalFrames));
    return (burstsPerFrame * line.worstOverheadNs(0) + bytesPerFrame * line.nsPerCodedByte) / scenario.profile.cycleNs;
  });
}
