import { mbpsToBytesPerNs } from '../units.ts';
import type { FrameSampler } from './frames.ts';
import type { ArrivalSource } from './source.ts';

/** A cursor over endless bursts, in order of start. It may begin before time 0. */
export interface Bursts {
  readonly startNs: number;
  readonly bytes: number;
  advance(): void;
}

const ONE_ENDLESS_BURST: Bursts = { startNs: 0, bytes: Infinity, advance: () => undefined };

/**
 * A subscriber's port: it sends bursts one after another at its rate, and cuts them into frames.
 * A frame arrives with its last byte, and what a burst leaves over opens the next, so no byte is gained or lost.
 */
export class PacedSource implements ArrivalSource {
  private readonly bursts: Bursts;
  private readonly frames: FrameSampler;
  private readonly nsPerByte: number;
  private clockNs = -Infinity;
  private burstBytesLeft = 0;
  private started = false;

  constructor(portMbps: number, frames: FrameSampler, bursts = ONE_ENDLESS_BURST) {
    this.bursts = bursts;
    this.frames = frames;
    this.nsPerByte = 1 / mbpsToBytesPerNs(portMbps);
  }

  fill(timeNs: Float64Array, frameBytes: Uint16Array): void {
    const first = this.started ? 0 : 1;
    if (!this.started) this.start(timeNs, frameBytes);
    this.frames.fill(frameBytes, first);
    for (let i = first; i < timeNs.length; i++) {
      this.send(frameBytes[i]);
      timeNs[i] = this.clockNs;
    }
  }

  /** Joins the stream at time 0 as it would be found: perhaps within a burst, and always within a frame. */
  private start(timeNs: Float64Array, frameBytes: Uint16Array): void {
    while (this.clockNs + this.burstBytesLeft * this.nsPerByte <= 0) this.takeBurst();
    if (this.clockNs < 0) {
      this.burstBytesLeft += this.clockNs / this.nsPerByte;
      this.clockNs = 0;
    }
    const { bytes, bytesIn } = this.frames.drawUnderWay();
    this.send(bytes - bytesIn);
    timeNs[0] = this.clockNs;
    frameBytes[0] = bytes;
    this.started = true;
  }

  private send(bytes: number): void {
    while (bytes > this.burstBytesLeft) {
      bytes -= this.burstBytesLeft;
      this.takeBurst();
    }
    this.burstBytesLeft -= bytes;
    this.clockNs += bytes * this.nsPerByte;
  }

  private takeBurst(): void {
    this.clockNs = Math.max(this.clockNs + this.burstBytesLeft * this.nsPerByte, this.bursts.startNs);
    this.burstBytesLeft = this.bursts.bytes;
    this.bursts.advance();
  }
}
