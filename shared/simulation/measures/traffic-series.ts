import { halfWidth95, skewedRange95, type Range } from '../../statistics.ts';
import { NS_PER_US, rateMbps } from '../../units.ts';
import type { ReplicationSample, TrafficMeasures } from '../results.ts';
import { quantileNs } from './histogram.ts';
import {
  addTotals,
  delayOf,
  emptyTotals,
  lossRatioOf,
  sampleOf,
  sumTotals,
  type TrafficTotals,
} from './traffic-totals.ts';

/** However few the replications, no mean is below the shortest delay, and no p99 below the median. */
const notBelow = (floorUs: number, range: Range | null): Range | null =>
  range && [Math.max(floorUs, range[0]), range[1]];

/** The traffic of the PON, an ONU or a class over the replications so far: their sum, and what the intervals need. */
export class TrafficSeries {
  readonly totals = emptyTotals();
  private readonly meansUs: (number | null)[] = [];
  private readonly p99sUs: (number | null)[] = [];
  private readonly durationNs: number;

  constructor(durationNs: number) {
    this.durationNs = durationNs;
  }

  addReplication(queues: readonly TrafficTotals[]): ReplicationSample {
    const replication = queues.length === 1 ? queues[0] : sumTotals(queues);
    addTotals(this.totals, replication);
    const sample = sampleOf(replication, this.durationNs);
    this.meansUs.push(sample.meanDelayUs);
    this.p99sUs.push(sample.p99DelayUs);
    return sample;
  }

  measures(overloaded: boolean): TrafficMeasures {
    const { totals, meansUs, p99sUs } = this;
    const measuredNs = meansUs.length * this.durationNs;
    const delayUs = delayOf(totals);
    const shortestUs = delayUs.mean === null ? 0 : quantileNs(totals.delays, 0) / NS_PER_US;
    return {
      offeredMbps: rateMbps(totals.offeredBytes, measuredNs),
      carriedMbps: rateMbps(totals.carriedBytes, measuredNs),
      lossRatio: lossRatioOf(totals.packets),
      overloaded,
      packets: totals.packets,
      delayUs: {
        ...delayUs,
        meanCi95: halfWidth95(meansUs),
        p99Ci95: halfWidth95(p99sUs),
        meanRange95: notBelow(shortestUs, skewedRange95(delayUs.mean, meansUs)),
        p99Range95: notBelow(delayUs.p50 ?? 0, skewedRange95(delayUs.p99, p99sUs)),
      },
    };
  }
}
