/** What an allocation did with one grant. */
export interface GrantUse {
  /** When the OLT learns of it. */
  seenNs: number;
  roomBytes: number;
  usedBytes: number;
  /** What its DBRu says. */
  queuedBytes: number;
}

/** The OLT's idea of how many line bytes an allocation wants. */
export interface Demand {
  bytesAt(decidedNs: number): number;
  noteGrant(dataBytes: number): void;
  noteUse(use: GrantUse): void;
}

/** A figure that is worked out when a burst is granted, but that the OLT may use only once that burst has arrived. */
class DelayedFigure {
  private latest = 0;
  private readonly seenNs: Float64Array;
  private readonly values: Float64Array;
  private head = 0;
  private count = 0;

  constructor(firstValue: number, maxUnderWay: number) {
    this.latest = firstValue;
    this.seenNs = new Float64Array(2 ** Math.ceil(Math.log2(maxUnderWay)));
    this.values = new Float64Array(this.seenNs.length);
  }

  /** Where more are under way than were foreseen, the newest takes the place of the one before. */
  send(seenNs: number, value: number): void {
    if (this.count < this.seenNs.length) this.count++;
    const tail = (this.head + this.count - 1) & (this.seenNs.length - 1);
    this.seenNs[tail] = seenNs;
    this.values[tail] = value;
  }

  knownAt(nowNs: number): number {
    for (; this.count > 0 && this.seenNs[this.head] <= nowNs; this.count--) {
      this.latest = this.values[this.head];
      this.head = (this.head + 1) & (this.seenNs.length - 1);
    }
    return this.latest;
  }
}

/** The latest report, less what has been granted since. */
export class ReportedDemand implements Demand {
  private grantedBytes = 0;
  /** All that had been granted when the report was sent, plus the report. */
  private readonly neededBytes: DelayedFigure;

  constructor(maxUnderWay: number) {
    this.neededBytes = new DelayedFigure(0, maxUnderWay);
  }

  bytesAt(decidedNs: number): number {
    return Math.max(0, this.neededBytes.knownAt(decidedNs) - this.grantedBytes);
  }

  noteGrant(dataBytes: number): void {
    this.grantedBytes += dataBytes;
  }

  noteUse({ seenNs, queuedBytes }: GrantUse): void {
    this.neededBytes.send(seenNs, this.grantedBytes + queuedBytes);
  }
}

const FULL_SHARE = 0.9;
const HEADROOM = 1.5;
const SMOOTHING = 0.25;

/**
 * Without status reports: a grant that came back full is doubled, and otherwise the estimate moves towards what was
 * used, with headroom. It never falls below a small probe, through which an idle ONU shows new traffic.
 */
export class InferredDemand implements Demand {
  private estimateBytes = 0;
  private readonly probeBytes: number;
  private readonly known: DelayedFigure;

  constructor(maxUnderWay: number, probeBytes: number) {
    this.estimateBytes = this.probeBytes = probeBytes;
    this.known = new DelayedFigure(probeBytes, maxUnderWay);
  }

  bytesAt(decidedNs: number): number {
    return this.known.knownAt(decidedNs);
  }

  noteGrant(): void {
    // The estimate is of a rate, so a grant does not use it up.
  }

  noteUse({ seenNs, roomBytes, usedBytes }: GrantUse): void {
    if (roomBytes === 0) return;
    if (usedBytes >= FULL_SHARE * roomBytes) this.estimateBytes = Math.max(this.estimateBytes, 2 * roomBytes);
    else this.estimateBytes += SMOOTHING * (Math.max(this.probeBytes, HEADROOM * usedBytes) - this.estimateBytes);
    this.known.send(seenNs, Math.ceil(this.estimateBytes));
  }
}
