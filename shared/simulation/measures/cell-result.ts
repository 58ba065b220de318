import { sum } from '../../statistics.ts';
import type { CycleRecord } from '../cycles/cycle-log.ts';
import type { FrameQueue } from '../network/frame-queue.ts';
import type { Pon } from '../network/pon.ts';
import type { LineTime } from '../results.ts';
import { hasRisen, keepsGrowing, staysFull, sumHistories } from './overload.ts';
import type { TrafficTotals } from './traffic-totals.ts';

export interface QueueResult {
  onu: number;
  classIndex: number;
  totals: TrafficTotals;
  overloaded: boolean;
}

/** Plain data, so that it can leave a worker. */
export interface CellResult {
  /** In the same order in every replication. */
  queues: QueueResult[];
  /** Whether the queues of the PON, a wavelength or a class keep growing when they are taken together. */
  growsAsGroup: boolean;
  lineTime: LineTime[];
  /** In the measured time. A split grant counts once. */
  grants: number;
  splits: number;
  retunes: number;
  cycles: CycleRecord | null;
}

/** Slow growth is lost in the chance movements of one queue, and shows only in the sum of those that share a limit. */
function queuesInGrowingGroups(pon: Pon): Set<FrameQueue> {
  const all = pon.onus.flatMap((onu) => onu.queues);
  const classes = [...new Set(all.map((queue) => queue.classIndex))];
  const groups = [
    all,
    ...pon.channels.map((_, wavelength) =>
      pon.onus.flatMap((onu) => (onu.wavelength === wavelength ? onu.queues : [])),
    ),
    ...classes.map((classIndex) => all.filter((queue) => queue.classIndex === classIndex)),
  ];
  const grows = (group: FrameQueue[]): boolean =>
    keepsGrowing(sumHistories(group.map((queue) => queue.meter.history)), pon.time);
  return new Set(groups.filter(grows).flat());
}

export function finishCell(pon: Pon, cycles: CycleRecord | null): CellResult {
  const finished = pon.onus.flatMap((onu) => onu.queues.map((queue) => ({ onu, queue, totals: queue.finish() })));
  const inGrowingGroup = queuesInGrowingGroups(pon);
  const isOverloaded = (queue: FrameQueue): boolean => {
    const { history } = queue.meter;
    const grows = inGrowingGroup.has(queue) ? hasRisen(history, pon.time) : keepsGrowing(history, pon.time);
    return grows || staysFull(history, queue.bufferBytes);
  };
  return {
    queues: finished.map(({ onu, queue, totals }) => ({
      onu: onu.index,
      classIndex: queue.classIndex,
      totals,
      overloaded: isOverloaded(queue),
    })),
    growsAsGroup: inGrowingGroup.size > 0,
    lineTime: pon.channels.map((channel) => channel.finish()),
    grants: sum(pon.channels.map((channel) => channel.firstPieces)),
    splits: sum(pon.channels.map((channel) => channel.extraPieces)),
    retunes: pon.retunes,
    cycles,
  };
}
