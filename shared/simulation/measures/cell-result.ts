import { sum } from '../../statistics.ts';
import type { CycleRecord } from '../cycles/cycle-log.ts';
import type { FrameQueue } from '../network/frame-queue.ts';
import type { Pon } from '../network/pon.ts';
import type { LineTime } from '../results.ts';
import { BacklogTrend } from './overload.ts';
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
  /** The classes whose queues are overloaded when they are taken together, though perhaps none is alone. */
  overloadedClasses: number[];
  lineTime: LineTime[];
  /** In the measured time. A split grant counts once. */
  grants: number;
  splits: number;
  retunes: number;
  cycles: CycleRecord | null;
}

/** Slow growth is lost in the chance movements of one queue, and shows only in the sum of those that share a limit. */
function overloadedGroups(pon: Pon): FrameQueue[][] {
  const byWavelength = pon.channels.map((_, wavelength) =>
    pon.onus.filter((onu) => onu.wavelength === wavelength).flatMap((onu) => onu.queues),
  );
  const splitByClass = (queues: FrameQueue[]): FrameQueue[][] =>
    [...new Set(queues.map((queue) => queue.classIndex))].map((classIndex) =>
      queues.filter((queue) => queue.classIndex === classIndex),
    );
  return [byWavelength.flat(), ...byWavelength]
    .flatMap(splitByClass)
    .filter((group) => new BacklogTrend(group, pon.time).isOverloaded());
}

export function finishCell(pon: Pon, cycles: CycleRecord | null): CellResult {
  const finished = pon.onus.flatMap((onu) => onu.queues.map((queue) => ({ onu, queue, totals: queue.finish() })));
  const groups = overloadedGroups(pon);
  const inOverloadedGroup = new Set(groups.flat());
  return {
    queues: finished.map(({ onu, queue, totals }) => {
      const trend = new BacklogTrend([queue], pon.time);
      const overloaded = trend.isOverloaded() || (inOverloadedGroup.has(queue) && trend.showsStrain());
      return { onu: onu.index, classIndex: queue.classIndex, totals, overloaded };
    }),
    overloadedClasses: [...new Set(groups.map(([queue]) => queue.classIndex))],
    lineTime: pon.channels.map((channel) => channel.finish()),
    grants: sum(pon.channels.map((channel) => channel.firstPieces)),
    splits: sum(pon.channels.map((channel) => channel.extraPieces)),
    retunes: pon.retunes,
    cycles,
  };
}
