import { BUCKET_COUNT, bucketOf, histogramOf } from './histogram.ts';
import type { MeasuredTime } from './measured-time.ts';
import type { TrafficTotals } from './traffic-totals.ts';

/** The measured time is cut into this many steps, to see how a queue develops. */
export const HISTORY_STEPS = 32;

/** Running totals since time 0, at the start of the measured time and at the end of each step. */
export interface QueueHistory {
  offeredBytes: Float64Array;
  droppedBytes: Float64Array;
  carriedBytes: Float64Array;
}

/** Counts what enters and leaves one queue. Arrivals come in order of time, and so do deliveries. */
export class QueueMeter {
  readonly history: QueueHistory = {
    offeredBytes: new Float64Array(HISTORY_STEPS + 1),
    droppedBytes: new Float64Array(HISTORY_STEPS + 1),
    carriedBytes: new Float64Array(HISTORY_STEPS + 1),
  };
  offeredBytes = 0;
  private droppedBytes = 0;
  private carriedBytes = 0;
  private offered = 0;
  private dropped = 0;
  private onFibreAtEnd = 0;
  private delaySumNs = 0;
  private delaySquareSumNs2 = 0;
  private maxDelayNs = 0;
  private readonly delayCounts = new Uint32Array(BUCKET_COUNT);
  private readonly fromNs: number = 0;
  private readonly toNs: number = 0;
  private arrivalStep = 0;
  private arrivalStepEndNs = 0;
  private deliveryStep = 0;
  private deliveryStepEndNs = 0;

  constructor({ fromNs, toNs }: MeasuredTime) {
    this.fromNs = this.arrivalStepEndNs = this.deliveryStepEndNs = fromNs;
    this.toNs = toNs;
  }

  /** For every arrival before the end of the run. */
  countArrival(arrivalNs: number, frameBytes: number): void {
    if (arrivalNs >= this.arrivalStepEndNs) this.closeArrivalSteps(arrivalNs);
    this.offered++;
    this.offeredBytes += frameBytes;
  }

  /** For the arrival that was counted last. */
  countDrop(frameBytes: number): void {
    this.dropped++;
    this.droppedBytes += frameBytes;
  }

  countDelivery(arrivalNs: number, deliveredNs: number, frameBytes: number): void {
    if (deliveredNs >= this.deliveryStepEndNs) this.closeDeliverySteps(deliveredNs);
    this.carriedBytes += frameBytes;
    if (arrivalNs < this.fromNs) return;
    if (deliveredNs >= this.toNs) {
      this.onFibreAtEnd++;
      return;
    }
    const delayNs = deliveredNs - arrivalNs;
    this.delayCounts[bucketOf(delayNs)]++;
    this.delaySumNs += delayNs;
    this.delaySquareSumNs2 += delayNs * delayNs;
    if (delayNs > this.maxDelayNs) this.maxDelayNs = delayNs;
  }

  /** Ends the run, with the arrival times of the frames that are still in the queue. */
  finish(waitingSinceNs: Iterable<number>): TrafficTotals {
    this.closeArrivalSteps(this.toNs);
    this.closeDeliverySteps(this.toNs);
    let queued = this.onFibreAtEnd;
    for (const arrivalNs of waitingSinceNs) if (arrivalNs >= this.fromNs) queued++;
    const delays = histogramOf(this.delayCounts);
    const delivered = delays.counts.reduce((total, count) => total + count, 0);
    const { offeredBytes, carriedBytes } = this.history;
    return {
      packets: { offered: this.offered, delivered, dropped: this.dropped, queued },
      offeredBytes: offeredBytes[HISTORY_STEPS] - offeredBytes[0],
      carriedBytes: carriedBytes[HISTORY_STEPS] - carriedBytes[0],
      delaySumNs: this.delaySumNs,
      delaySquareSumNs2: this.delaySquareSumNs2,
      maxDelayNs: this.maxDelayNs,
      delays,
    };
  }

  private closeArrivalSteps(nowNs: number): void {
    while (nowNs >= this.arrivalStepEndNs) {
      const endsWarmUp = this.arrivalStep === 0;
      if (endsWarmUp) this.offered = this.dropped = 0;
      this.history.offeredBytes[this.arrivalStep] = this.offeredBytes;
      this.history.droppedBytes[this.arrivalStep] = this.droppedBytes;
      this.arrivalStepEndNs = this.stepEndNs(++this.arrivalStep);
    }
  }

  private closeDeliverySteps(nowNs: number): void {
    while (nowNs >= this.deliveryStepEndNs) {
      this.history.carriedBytes[this.deliveryStep] = this.carriedBytes;
      this.deliveryStepEndNs = this.stepEndNs(++this.deliveryStep);
    }
  }

  private stepEndNs(step: number): number {
    if (step > HISTORY_STEPS) return Infinity;
    return this.toNs - ((this.toNs - this.fromNs) * (HISTORY_STEPS - step)) / HISTORY_STEPS;
  }
}
