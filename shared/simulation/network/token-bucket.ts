import { mbpsToBytesPerNs, NS_PER_MS } from '../../units.ts';

/** Unused credit is kept for this long, or from one grant to the next if that is longer. */
const KEPT_NS = NS_PER_MS;

/** Holds a sender to a rate in bytes of Ethernet frames, since it is charged only for the payload that went. */
export class TokenBucket {
  private creditBytes = 0;
  private filledNs = 0;
  readonly bytesPerNs: number = 0;
  private readonly spareBytes: number;

  /** `spareBytes` is kept on top, so that a slow sender can save up for a whole frame. */
  constructor(mbps: number, spareBytes: number) {
    this.bytesPerNs = mbpsToBytesPerNs(mbps);
    this.spareBytes = spareBytes;
  }

  /** Adds what was earned since the last grant, and returns the whole bytes of credit. */
  fill(nowNs: number): number {
    const elapsedNs = nowNs - this.filledNs;
    const maxKeptBytes = this.bytesPerNs * Math.max(elapsedNs, KEPT_NS) + this.spareBytes;
    this.creditBytes = Math.min(this.creditBytes, maxKeptBytes) + this.bytesPerNs * elapsedNs;
    this.filledNs = nowNs;
    return Math.max(0, Math.floor(this.creditBytes));
  }

  /** Grants are rounded up, so this may leave a debt. */
  charge(payloadBytes: number): void {
    this.creditBytes -= payloadBytes;
  }

  /** For a guarantee: service beyond it does not use it up in advance. */
  chargeUpToDebt(payloadBytes: number, maxDebtBytes: number): void {
    this.creditBytes = Math.max(-maxDebtBytes, this.creditBytes - payloadBytes);
  }

  forfeit(): void {
    this.creditBytes = Math.min(0, this.creditBytes);
  }
}
