import { NS_PER_US, rateMbps } from '../../units.ts';
import type { DelayUs, PacketCounts, ReplicationSample } from '../results.ts';
import { addHistogram, emptyHistogram, quantileNs, type Histogram } from './histogram.ts';

/** What happened to some of the traffic. Totals add up over queues and over replications. */
export interface TrafficTotals {
  /** Of the frames that arrived in the measured time. */
  packets: PacketCounts;
  offeredBytes: number;
  /** Of the frames that reached the OLT in the measured time, whenever they arrived. */
  carriedBytes: number;
  delaySumNs: number;
  delaySquareSumNs2: number;
  maxDelayNs: number;
  delays: Histogram;
}

export function emptyTotals(): TrafficTotals {
  return {
    packets: { offered: 0, delivered: 0, dropped: 0, queued: 0 },
    offeredBytes: 0,
    carriedBytes: 0,
    delaySumNs: 0,
    delaySquareSumNs2: 0,
    maxDelayNs: 0,
    delays: emptyHistogram(),
  };
}

export function addTotals(total: TrafficTotals, part: TrafficTotals): void {
  total.packets.offered += part.packets.offered;
  total.packets.delivered += part.packets.delivered;
  total.packets.dropped += part.packets.dropped;
  total.packets.queued += part.packets.queued;
  total.offeredBytes += part.offeredBytes;
  total.carriedBytes += part.carriedBytes;
  total.delaySumNs += part.delaySumNs;
  total.delaySquareSumNs2 += part.delaySquareSumNs2;
  total.maxDelayNs = Math.max(total.maxDelayNs, part.maxDelayNs);
  addHistogram(total.delays, part.delays);
}

export function sumTotals(parts: readonly TrafficTotals[]): TrafficTotals {
  const total = emptyTotals();
  for (const part of parts) addTotals(total, part);
  return total;
}

export function delayOf(totals: TrafficTotals): Pick<DelayUs, 'mean' | 'p50' | 'p99' | 'p999' | 'max'> {
  const { delivered } = totals.packets;
  if (delivered === 0) return { mean: null, p50: null, p99: null, p999: null, max: null };
  const percentileUs = (share: number): number =>
    Math.min(quantileNs(totals.delays, share), totals.maxDelayNs) / NS_PER_US;
  return {
    mean: Math.min(totals.delaySumNs / delivered, totals.maxDelayNs) / NS_PER_US,
    p50: percentileUs(0.5),
    p99: percentileUs(0.99),
    p999: percentileUs(0.999),
    max: totals.maxDelayNs / NS_PER_US,
  };
}

export function jitterUsOf({ packets, delaySumNs, delaySquareSumNs2 }: TrafficTotals): number | null {
  if (packets.delivered === 0) return null;
  const variance = delaySquareSumNs2 / packets.delivered - (delaySumNs / packets.delivered) ** 2;
  return Math.sqrt(Math.max(0, variance)) / NS_PER_US;
}

export function lossRatioOf({ offered, dropped }: PacketCounts): number {
  return offered > 0 ? dropped / offered : 0;
}

export function sampleOf(totals: TrafficTotals, durationNs: number): ReplicationSample {
  const { packets } = totals;
  const delayUs = delayOf(totals);
  return {
    offeredMbps: rateMbps(totals.offeredBytes, durationNs),
    carriedMbps: rateMbps(totals.carriedBytes, durationNs),
    lossRatio: lossRatioOf(packets),
    queuedShare: packets.offered > 0 ? packets.queued / packets.offered : 0,
    meanDelayUs: delayUs.mean,
    p50DelayUs: delayUs.p50,
    p99DelayUs: delayUs.p99,
    p999DelayUs: delayUs.p999,
    maxDelayUs: delayUs.max,
  };
}
