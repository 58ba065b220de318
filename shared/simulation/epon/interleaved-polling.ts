import { lowestWavelength } from '../../scheduling/core/masks.ts';
import type { Sizing } from '../../study/study.ts';
import type { Cell } from '../cell.ts';
import type { Onu } from '../network/onu.ts';
import type { Engine, Pon } from '../network/pon.ts';
import { ExcessPool } from './excess-pool.ts';
import { maxGrantBytesOf, sizingOf } from './grant-size.ts';
import { PolledOnus } from './polled-onus.ts';
import { ReportQueue } from './report-queue.ts';

/** IPACT: the OLT grants an ONU's next burst as soon as its REPORT is in. */
export class InterleavedPolling implements Engine {
  readonly cycleLog = null;
  private readonly pon: Pon;
  private readonly keepsOnusAtHome: boolean;
  private readonly sizing: Sizing;
  private readonly maxGrantBytes: number;
  private readonly polled: PolledOnus;
  private readonly reports: ReportQueue;
  private readonly excess: ExcessPool;

  constructor(pon: Pon, { scenario, variant }: Cell) {
    this.pon = pon;
    this.keepsOnusAtHome = variant.scheduler === 'fixed' || pon.channels.length === 1;
    this.sizing = sizingOf(scenario, variant);
    this.maxGrantBytes = maxGrantBytesOf(scenario, pon.line);
    this.polled = new PolledOnus(pon, this.sizing);
    this.reports = new ReportQueue(pon.onus.length, pon.channels.length);
    this.excess = new ExcessPool(pon.onus.length, pon.channels.length, this.maxGrantBytes);
    for (const onu of pon.onus) this.reports.append(onu.index, onu.wavelength, 0);
    pon.burst.reportBytes = pon.line.reportBytes;
  }

  runUntil(untilNs: number): void {
    const { reports } = this;
    const { onus, burst } = this.pon;
    for (let index = reports.takeBefore(untilNs); index >= 0; index = reports.takeBefore(untilNs)) {
      const onu = onus[index];
      burst.decidedNs = reports.dueNs[index];
      if (onu.retunedByNs - onu.loopNs > burst.decidedNs) {
        reports.postpone(index, onu.retunedByNs - onu.loopNs);
        continue;
      }
      burst.startNs = burst.decidedNs + onu.loopNs;
      burst.wavelength = this.keepsOnusAtHome ? onu.wavelength : this.freeFirst(onu);
      burst.grantBytes = this.grantBytes(index);
      this.polled.transmit(onu, true);
      reports.append(index, burst.wavelength, burst.endNs);
    }
  }

  /** Another wavelength counts as free only once the laser could have tuned to it. A tie leaves the laser where it is. */
  private freeFirst(onu: Onu): number {
    const { channels, burst } = this.pon;
    const tunedNs = onu.tuningNs > 0 ? burst.startNs + onu.tuningNs : 0;
    let chosen = onu.wavelength;
    let chosenNs = channels[chosen].freeNs;
    for (let rest = onu.schedulableMask(); rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      const freeNs = Math.max(channels[wavelength].freeNs, tunedNs);
      if (freeNs < chosenNs) {
        chosen = wavelength;
        chosenNs = freeNs;
      }
    }
    return chosen;
  }

  private grantBytes(onu: number): number {
    const { line, burst } = this.pon;
    const wantedBytes = this.polled.wantedBytes[onu];
    switch (this.sizing) {
      case 'limited':
        return Math.min(wantedBytes, this.maxGrantBytes);
      case 'gated':
        return wantedBytes;
      case 'static':
        return this.maxGrantBytes;
      case 'excess':
        return Math.min(wantedBytes, line.roundDownToUnit(this.excess.limitBytes(onu, burst.wavelength, wantedBytes)));
    }
  }
}
