import type { Bursts } from './paced.ts';
import { countUpTo } from './sorted.ts';
import type { ArrivalSource } from './source.ts';

/**
 * Makes traffic of a steady rate follow a looped series of rates with the same mean, by changing its clock:
 * steady time passes quickly in a busy step, and stands still in an idle one.
 */
export class VaryingRate {
  private readonly stepNs: number;
  private readonly periodNs: number;
  /** The steady time at the start of each step, and at the end of the last. */
  private readonly steadyNs: Float64Array;
  private readonly shiftNs: number;
  private readonly steadyShiftNs: number;

  /** Time 0 lies at `phase`, a share of the loop. */
  constructor(stepMbps: number[], stepNs: number, phase: number) {
    this.stepNs = stepNs;
    this.periodNs = stepNs * stepMbps.length;
    const sums = [0];
    stepMbps.forEach((mbps, step) => sums.push(sums[step] + mbps));
    this.steadyNs = Float64Array.from(sums, (sum) => (sum / sums[stepMbps.length]) * this.periodNs);
    this.shiftNs = phase * this.periodNs;
    this.steadyShiftNs = this.steadyAt(this.shiftNs);
  }

  /** The steady time that passes between time 0 and `timeNs`. */
  steadyTimeUntil(timeNs: number): number {
    return this.steadyAt(this.shiftNs + timeNs) - this.steadyShiftNs;
  }

  /** Moves each arrival. */
  applyToFrames(source: ArrivalSource): ArrivalSource {
    return {
      fill: (timeNs, frameBytes) => {
        source.fill(timeNs, frameBytes);
        for (let i = 0; i < timeNs.length; i++) timeNs[i] = this.timeOf(timeNs[i]);
      },
    };
  }

  /** Moves the start of each burst, and leaves its size and speed alone. */
  applyToBursts(steady: Bursts): Bursts {
    const moved = {
      startNs: this.timeOf(steady.startNs),
      bytes: steady.bytes,
      advance: (): void => {
        steady.advance();
        moved.startNs = this.timeOf(steady.startNs);
        moved.bytes = steady.bytes;
      },
    };
    return moved;
  }

  private steadyAt(loopNs: number): number {
    const steps = this.steadyNs.length - 1;
    const position = loopNs / this.stepNs;
    const step = Math.floor(position) % steps;
    const withinNs = (position % 1) * (this.steadyNs[step + 1] - this.steadyNs[step]);
    return Math.floor(position / steps) * this.periodNs + this.steadyNs[step] + withinNs;
  }

  private timeOf(steadyTimeNs: number): number {
    const { steadyNs, periodNs } = this;
    const sinceLoopStartNs = steadyTimeNs + this.steadyShiftNs;
    const inLapNs = ((sinceLoopStartNs % periodNs) + periodNs) % periodNs;
    const laps = Math.round((sinceLoopStartNs - inLapNs) / periodNs);
    const step = countUpTo(inLapNs, steadyNs.length, (index) => steadyNs[index]) - 1;
    const withinStep = (inLapNs - steadyNs[step]) / (steadyNs[step + 1] - steadyNs[step]);
    return laps * periodNs + (step + withinStep) * this.stepNs - this.shiftNs;
  }
}
