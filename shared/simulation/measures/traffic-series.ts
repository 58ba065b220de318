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
        meanRange95: this.delayRange(delayUs.mean, meansUs),
        p99Range95: this.delayRange(delayUs.p99, p99sUs),
      },
    };
  }

  /** However few the replications, it stops at the shortest delay that any frame had. */
  private delayRange(delayUs: number | null, samplesUs: readonly (number | null)[]): Range | null {
    const range = skewedRange95(delayUs, samplesUs);
    return range && [Math.max(range[0], quantileNs(this.totals.delays, 0) / NS_PER_US), range[1]];
  }
}
