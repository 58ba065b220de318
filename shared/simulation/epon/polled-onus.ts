import type { Sizing } from '../../study/study.ts';
import type { Burst } from '../network/burst.ts';
import type { FrameQueue } from '../network/frame-queue.ts';
import type { Onu } from '../network/onu.ts';
import type { Pon } from '../network/pon.ts';

/** The ONUs' side of polling: each fills its grant, and ends it with a REPORT. */
export class PolledOnus {
  /** By ONU: the grant that its latest REPORT asks for, with room for the next REPORT. */
  readonly wantedBytes: Float64Array;
  private readonly pon: Pon;
  private readonly grantsIgnoreReports: boolean;

  constructor(pon: Pon, sizing: Sizing) {
    this.pon = pon;
    this.wantedBytes = new Float64Array(pon.onus.length).fill(pon.line.minGrantBytes());
    this.grantsIgnoreReports = sizing === 'static';
  }

  transmit(onu: Onu, isLastPiece: boolean): void {
    const { pon } = this;
    const { burst, line } = pon;
    pon.openBurst(onu);
    burst.openRoom(burst.grantBytes - burst.reportBytes, line.nsPerCodedByte);
    const { queues, tier } = onu;
    if (tier && this.grantsIgnoreReports) burst.roomBytes = Math.min(burst.roomBytes, tier.fill(burst.clockNs));
    if (queues.length === 1) queues[0].send(burst);
    else sendByPriority(queues, burst);
    pon.closeBurst(onu);
    if (!isLastPiece) return;

    let queuedBytes = 0;
    for (let index = 0; index < queues.length; index++) queuedBytes += queues[index].report(burst);
    if (tier && !this.grantsIgnoreReports) queuedBytes = bytesWithinTier(queues, tier.fill(burst.clockNs));
    this.wantedBytes[onu.index] = line.roundUpToUnit(queuedBytes + line.reportBytes);
  }
}

/** The highest class with a frame sends until one arrives in a higher class. A frame that does not fit ends the burst. */
function sendByPriority(queues: readonly FrameQueue[], burst: Burst): void {
  for (let goesOn = true; goesOn;) {
    let sender = queues[0];
    let firstFrameNs = Infinity;
    burst.yieldNs = Infinity;
    for (const queue of queues) {
      const frameNs = Math.max(queue.nextFrameNs(), burst.clockNs);
      if (frameNs >= firstFrameNs) continue;
      sender = queue;
      burst.yieldNs = firstFrameNs;
      firstFrameNs = frameNs;
    }
    goesOn = sender.send(burst);
  }
  burst.yieldNs = Infinity;
}

/** An ONU reports only the whole frames that its tier lets it send, so that no grant is wasted on the others. */
function bytesWithinTier(queues: readonly FrameQueue[], creditBytes: number): number {
  let totalBytes = 0;
  for (const queue of queues) {
    const { framedBytes, leftBytes } = queue.within(creditBytes);
    totalBytes += framedBytes;
    creditBytes = leftBytes;
  }
  return totalBytes;
}
