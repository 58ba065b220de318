import type { Scenario } from '../../study/scenario.ts';
import { overlapNs, type MeasuredTime } from '../measures/measured-time.ts';
import type { LineTime } from '../results.ts';
import type { Burst } from './burst.ts';
import type { LineModel } from './line-model.ts';

interface BurstTotals {
  bursts: number;
  busyNs: number;
  payloadBytes: number;
  framedBytes: number;
  parityBytes: number;
}

/** So that every run meets one, a discovery window falls in the middle of the first period measured, or of the run. */
function firstDiscoveryNs({ dba }: Scenario, { fromNs, toNs }: MeasuredTime): number {
  if (!dba.discovery) return Infinity;
  const { periodNs } = dba.discovery;
  return (fromNs + Math.min(periodNs, toNs - fromNs) / 2) % periodNs;
}

/** One wavelength at the OLT: when it is free, and where its measured time went. Bursts come in order of time. */
export class Channel {
  freeNs = 0;
  nextDiscoveryNs = Infinity;
  // A burst that lies partly in the measured time counts in part, so none of these need be whole.
  firstPieces = 0;
  extraPieces = 0;
  private payloadBytes = 0;
  private framedBytes = 0;
  private reportBytes = 0;
  private parityBytes = 0;
  private busyNs = 0;
  private discoveryNs = 0;
  private readonly line: LineModel;
  private readonly time: MeasuredTime;
  private readonly discovery: { windowNs: number; periodNs: number };

  constructor(scenario: Scenario, line: LineModel, time: MeasuredTime) {
    this.line = line;
    this.time = time;
    this.discovery = scenario.dba.discovery ?? { windowNs: 0, periodNs: Infinity };
    this.nextDiscoveryNs = firstDiscoveryNs(scenario, time);
  }

  /** The first time from `readyNs` at which a burst may start. A discovery window that is due by then goes first. */
  earliestStartNs(readyNs: number): number {
    while (Math.max(readyNs, this.freeNs) >= this.nextDiscoveryNs) this.openDiscovery(this.nextDiscoveryNs);
    return Math.max(readyNs, this.freeNs);
  }

  /** Opens the next discovery window, behind the bursts that are already granted. */
  openDiscovery(notBeforeNs: number): void {
    const startNs = Math.max(notBeforeNs, this.freeNs);
    this.freeNs = startNs + this.discovery.windowNs;
    this.discoveryNs += overlapNs(this.time, startNs, this.freeNs);
    this.nextDiscoveryNs += this.discovery.periodNs;
  }

  carry(burst: Burst): void {
    const { startNs, endNs } = burst;
    const isInside = startNs >= this.time.fromNs && endNs <= this.time.toNs;
    const share = isInside ? 1 : overlapNs(this.time, startNs, endNs) / (endNs - startNs);
    this.freeNs = endNs;
    if (burst.isExtraPiece) this.extraPieces += share;
    else this.firstPieces += share;
    this.busyNs += share * (endNs - startNs);
    this.payloadBytes += share * burst.payloadBytes;
    this.framedBytes += share * burst.framedBytes;
    this.reportBytes += share * burst.reportBytes;
    this.parityBytes += share * this.line.parityBytesOf(burst.grantBytes);
  }

  /** Bursts that end before this meet no discovery window, and lie all inside or all outside the measured time. */
  undisturbedUntilNs(): number {
    const { fromNs, toNs } = this.time;
    return Math.min(this.nextDiscoveryNs, this.freeNs < fromNs ? fromNs : toNs);
  }

  /** For unsplit bursts with one report each, of which the last ends at `freeNs`, while the channel is undisturbed. */
  carryAll(sent: BurstTotals, freeNs: number): void {
    this.freeNs = freeNs;
    if (freeNs < this.time.fromNs) return;
    this.firstPieces += sent.bursts;
    this.busyNs += sent.busyNs;
    this.payloadBytes += sent.payloadBytes;
    this.framedBytes += sent.framedBytes;
    this.reportBytes += sent.bursts * this.line.reportBytes;
    this.parityBytes += sent.parityBytes;
  }

  /** Ends the run. */
  finish(): LineTime {
    const { fromNs, toNs } = this.time;
    while (this.nextDiscoveryNs < toNs) this.openDiscovery(this.nextDiscoveryNs);
    const { nsPerByte, gapNs, envelopeBytes } = this.line;
    const durationNs = toNs - fromNs;
    const perByte = nsPerByte / durationNs;
    const perBurst = (gapNs + envelopeBytes * nsPerByte) / durationNs;
    const used =
      (this.firstPieces + this.extraPieces) * perBurst +
      (this.framedBytes + this.reportBytes + this.parityBytes) * perByte;
    return {
      payload: this.payloadBytes * perByte,
      frameOverhead: (this.framedBytes - this.payloadBytes) * perByte,
      fec: this.parityBytes * perByte,
      guards: this.firstPieces * perBurst,
      splitGuards: this.extraPieces * perBurst,
      reports: this.reportBytes * perByte,
      unusedRemainder: Math.max(0, this.busyNs / durationNs - used),
      discovery: this.discoveryNs / durationNs,
      idle: Math.max(0, 1 - (this.busyNs + this.discoveryNs) / durationNs),
    };
  }
}
