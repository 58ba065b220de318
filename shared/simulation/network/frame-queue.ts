import type { ArrivalSource } from '../../traffic/source.ts';
import type { MeasuredTime } from '../measures/measured-time.ts';
import { QueueMeter } from '../measures/queue-meter.ts';
import type { TrafficTotals } from '../measures/traffic-totals.ts';
import type { Burst } from './burst.ts';
import type { LineModel } from './line-model.ts';

const BATCH_LENGTH = 128;
const FIRST_RING_LENGTH = 64;

export interface QueueSettings {
  classIndex: number;
  bufferBytes: number;
  oneWayNs: number;
  source: ArrivalSource;
}

/**
 * The frames of one class at one ONU, first in, first out. Nothing happens between bursts, so arrivals are taken in only
 * when a burst needs them. Times are the ONU's. A frame leaves the buffer when its sending starts.
 */
export class FrameQueue {
  readonly classIndex: number;
  readonly bufferBytes: number;
  readonly meter: QueueMeter;
  /** What a report counts: the line bytes needed to send all that has been taken in. */
  framedBytes = 0;
  private heldBytes = 0;
  private readonly line: LineModel;
  private readonly oneWayNs: number = 0;
  private readonly endOfRunNs: number = 0;

  private arrivalNs = new Float64Array(FIRST_RING_LENGTH);
  private frameBytes = new Uint16Array(FIRST_RING_LENGTH);
  private head = 0;
  private count = 0;
  /** How much of the first frame has gone in fragments. */
  private headSentBytes = 0;

  private readonly source: ArrivalSource;
  private readonly batchNs = new Float64Array(BATCH_LENGTH);
  private readonly batchBytes = new Uint16Array(BATCH_LENGTH);
  private batchIndex = 0;

  constructor({ classIndex, bufferBytes, oneWayNs, source }: QueueSettings, line: LineModel, time: MeasuredTime) {
    this.classIndex = classIndex;
    this.bufferBytes = bufferBytes;
    this.oneWayNs = oneWayNs;
    this.source = source;
    this.line = line;
    this.endOfRunNs = time.toNs;
    this.meter = new QueueMeter(time);
    this.drawBatch();
  }

  /** When the frame that is next to be sent arrived, or will arrive. */
  nextFrameNs(): number {
    return this.count > 0 ? this.arrivalNs[this.head] : this.batchNs[this.batchIndex];
  }

  /** Takes in every arrival up to now, and drops those that find the buffer full. */
  admitUntil(nowNs: number): void {
    while (this.batchNs[this.batchIndex] <= nowNs) {
      const arrivalNs = this.batchNs[this.batchIndex];
      const frameBytes = this.batchBytes[this.batchIndex];
      this.meter.countArrival(arrivalNs, frameBytes);
      if (this.heldBytes + frameBytes <= this.bufferBytes) this.push(arrivalNs, frameBytes);
      else this.meter.countDrop(frameBytes);
      if (++this.batchIndex === BATCH_LENGTH) this.drawBatch();
    }
  }

  /**
   * Sends frames in the burst's room, those that arrive meanwhile too. Returns true if it stopped at `yieldNs` to let
   * another queue send, and false if the burst can take no more.
   */
  send(burst: Burst, yieldNs: number): boolean {
    while (burst.roomBytes > 0) {
      if (burst.clockNs >= yieldNs) return true;
      this.admitUntil(burst.clockNs);
      const goesOn = this.count > 0 ? this.sendHead(burst) : this.awaitArrival(burst, yieldNs);
      if (!goesOn) break;
    }
    return false;
  }

  /** The line bytes of the first frames whose payload stays within this credit, and the credit that is then left. */
  within(creditBytes: number): { framedBytes: number; leftBytes: number } {
    if (this.heldBytes <= creditBytes)
      return { framedBytes: this.framedBytes, leftBytes: creditBytes - this.heldBytes };
    let framedBytes = -this.headSentBytes;
    for (let index = this.head, leftBytes = creditBytes + this.headSentBytes; ; index++) {
      const frameBytes = this.frameBytes[index & (this.frameBytes.length - 1)];
      leftBytes -= frameBytes;
      if (leftBytes < 0) return { framedBytes: Math.max(0, framedBytes), leftBytes: 0 };
      framedBytes += this.line.framedBytes(frameBytes);
    }
  }

  finish(): TrafficTotals {
    this.admitUntil(this.endOfRunNs);
    return this.meter.finish(this.waitingSinceNs());
  }

  private sendHead(burst: Burst): boolean {
    const { line, head, headSentBytes } = this;
    const frameBytes = this.frameBytes[head];
    const framedBytes = line.framedBytes(frameBytes) - headSentBytes;
    if (framedBytes > burst.roomBytes) {
      if (line.fragments) this.sendFragment(burst);
      return false;
    }
    const payloadBytes = Math.max(0, frameBytes - headSentBytes);
    burst.clockNs += framedBytes * line.nsPerCodedByte;
    burst.roomBytes -= framedBytes;
    burst.framedBytes += framedBytes;
    burst.payloadBytes += payloadBytes;
    this.meter.countDelivery(this.arrivalNs[head], burst.clockNs + this.oneWayNs, frameBytes);
    this.heldBytes -= payloadBytes;
    this.framedBytes -= framedBytes;
    this.headSentBytes = 0;
    this.head = (head + 1) & (this.arrivalNs.length - 1);
    this.count--;
    return true;
  }

  private sendFragment(burst: Burst): void {
    const { fragmentHeaderBytes, frameAlignBytes, minFragmentBytes, nsPerCodedByte } = this.line;
    if (burst.roomBytes < minFragmentBytes) return;
    const sentBytes = Math.floor((burst.roomBytes - fragmentHeaderBytes) / frameAlignBytes) * frameAlignBytes;
    const framedBytes = sentBytes + fragmentHeaderBytes;
    const payloadBytes = Math.min(sentBytes, Math.max(0, this.frameBytes[this.head] - this.headSentBytes));
    burst.clockNs += framedBytes * nsPerCodedByte;
    burst.roomBytes -= framedBytes;
    burst.framedBytes += framedBytes;
    burst.payloadBytes += payloadBytes;
    this.heldBytes -= payloadBytes;
    this.framedBytes -= sentBytes;
    this.headSentBytes += sentBytes;
  }

  /** Lets the burst run empty until the next arrival, if that comes while there is room. */
  private awaitArrival(burst: Burst, yieldNs: number): boolean {
    const untilNs = Math.min(this.batchNs[this.batchIndex], yieldNs);
    const emptyBytes = Math.ceil((untilNs - burst.clockNs) / this.line.nsPerCodedByte);
    if (emptyBytes >= burst.roomBytes) return false;
    burst.roomBytes -= emptyBytes;
    burst.clockNs = untilNs;
    return true;
  }

  private push(arrivalNs: number, frameBytes: number): void {
    if (this.count === this.arrivalNs.length) this.growRing();
    const tail = (this.head + this.count++) & (this.arrivalNs.length - 1);
    this.arrivalNs[tail] = arrivalNs;
    this.frameBytes[tail] = frameBytes;
    this.heldBytes += frameBytes;
    this.framedBytes += this.line.framedBytes(frameBytes);
  }

  /** Doubles a full ring. With its contents twice in a row, the frames still follow one another from `head`. */
  private growRing(): void {
    const { arrivalNs, frameBytes, count } = this;
    this.arrivalNs = new Float64Array(2 * count);
    this.frameBytes = new Uint16Array(2 * count);
    for (const offset of [0, count]) {
      this.arrivalNs.set(arrivalNs, offset);
      this.frameBytes.set(frameBytes, offset);
    }
  }

  /** Nothing arrives after the end of the run, though bursts that were granted before it are still sent. */
  private drawBatch(): void {
    this.source.fill(this.batchNs, this.batchBytes);
    this.batchIndex = 0;
    for (let index = BATCH_LENGTH - 1; index >= 0 && this.batchNs[index] >= this.endOfRunNs; index--) {
      this.batchNs[index] = Infinity;
    }
  }

  private *waitingSinceNs(): Generator<number> {
    for (let index = 0; index < this.count; index++) {
      yield this.arrivalNs[(this.head + index) & (this.arrivalNs.length - 1)];
    }
  }
}
