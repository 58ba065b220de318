import { halfWidth95 } from '../../statistics.ts';
import { rateMbps } from '../../units.ts';
import type { ReplicationSample, TrafficMeasures } from '../results.ts';
import {
  addTotals,
  delayOf,
  emptyTotals,
  lossRatioOf,
  sampleOf,
  sumTotals,
  type TrafficTotals,
} from './traffic-totals.ts';

/** The traffic of the PON, an ONU or a class over the replications so far: their sum, and a few figures of each. */
export class TrafficSeries {
  readonly totals = emptyTotals();
  readonly samples: ReplicationSample[] = [];
  private readonly durationNs: number;

  constructor(durationNs: number) {
    this.durationNs = durationNs;
  }

  addReplication(queues: readonly TrafficTotals[]): void {
    const replication = queues.length === 1 ? queues[0] : sumTotals(queues);
    addTotals(this.totals, replication);
    this.samples.push(sampleOf(replication, this.durationNs));
  }

  measures(overloaded: boolean): TrafficMeasures {
    const { totals, samples } = this;
    const measuredNs = samples.length * this.durationNs;
    return {
      offeredMbps: rateMbps(totals.offeredBytes, measuredNs),
      carriedMbps: rateMbps(totals.carriedBytes, measuredNs),
      lossRatio: lossRatioOf(totals.packets),
      overloaded,
      packets: totals.packets,
      delayUs: {
        ...delayOf(totals),
        meanCi95: halfWidth95(samples.map((sample) => sample.meanDelayUs)),
        p99Ci95: halfWidth95(samples.map((sample) => sample.p99DelayUs)),
      },
    };
  }
}
