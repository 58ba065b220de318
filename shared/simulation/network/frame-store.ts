import type { ArrivalSource } from '../../traffic/source.ts';
import type { MeasuredTime } from '../measures/measured-time.ts';
import { QueueMeter } from '../measures/queue-meter.ts';
import type { TrafficTotals } from '../measures/traffic-totals.ts';

const BATCH_LENGTH = 128;

/**
 * The frames of one queue, in typed arrays through which they slide. Drawing and metering go by the batch, so that a
 * burst only moves indexes. From the start of the arrays come:
 *
 *     sent, not yet metered | head: waiting | tail: places left by drops | next: still to arrive | end
 */
export class FrameStore {
  readonly meter: QueueMeter;
  protected arrivalNs = new Float64Array(2 * BATCH_LENGTH);
  protected frameBytes = new Uint16Array(2 * BATCH_LENGTH);
  protected deliveredNs = new Float64Array(2 * BATCH_LENGTH);
  protected head = 0;
  protected tail = 0;
  protected next = 0;
  protected end = 0;
  private metered = 0;
  private readonly source: ArrivalSource;
  private readonly endOfRunNs: number;
  private readonly batchNs = new Float64Array(BATCH_LENGTH);
  private readonly batchBytes = new Uint16Array(BATCH_LENGTH);

  constructor(source: ArrivalSource, time: MeasuredTime) {
    this.source = source;
    this.endOfRunNs = time.toNs;
    this.meter = new QueueMeter(time);
    this.drawBatch();
  }

  /** All that has been taken in or dropped since time 0. */
  arrivedBytes(): number {
    let bytes = this.meter.offered.bytes;
    for (let index = this.next; index < this.end && this.arrivalNs[index] < Infinity; index++) {
      bytes -= this.frameBytes[index];
    }
    return bytes;
  }

  /** Once `next` has reached `end`. Nothing arrives after the run, though bursts granted before its end are still sent. */
  protected drawBatch(): void {
    const { batchNs, batchBytes } = this;
    this.source.fill(batchNs, batchBytes);
    let inRun = BATCH_LENGTH;
    while (inRun > 0 && batchNs[inRun - 1] >= this.endOfRunNs) batchNs[--inRun] = Infinity;
    this.meter.offered.addAll(batchNs, batchBytes, 0, inRun);

    this.meterUpTo(this.head);
    if (this.tail + BATCH_LENGTH > this.arrivalNs.length) this.slideToFront();
    this.arrivalNs.set(batchNs, this.tail);
    this.frameBytes.set(batchBytes, this.tail);
    this.next = this.tail;
    this.end = this.tail + BATCH_LENGTH;
  }

  /** Once every arrival has been taken in. */
  protected closeBooks(): TrafficTotals {
    this.deliveredNs.fill(Infinity, this.head, this.tail);
    this.meterUpTo(this.tail);
    return this.meter.finish();
  }

  private meterUpTo(index: number): void {
    this.meter.countDepartures(this.arrivalNs, this.frameBytes, this.deliveredNs, this.metered, index);
    this.metered = index;
  }

  /** Leaves a quarter of the arrays free at least, so that each frame is moved only a few times. */
  private slideToFront(): void {
    const { arrivalNs, frameBytes, head, tail } = this;
    const neededLength = tail - head + BATCH_LENGTH;
    if (neededLength <= 0.75 * arrivalNs.length) {
      arrivalNs.copyWithin(0, head, tail);
      frameBytes.copyWithin(0, head, tail);
    } else {
      this.arrivalNs = new Float64Array(2 * neededLength);
      this.frameBytes = new Uint16Array(2 * neededLength);
      this.deliveredNs = new Float64Array(2 * neededLength);
      this.arrivalNs.set(arrivalNs.subarray(head, tail));
      this.frameBytes.set(frameBytes.subarray(head, tail));
    }
    this.tail -= head;
    this.head = this.metered = 0;
  }
}
