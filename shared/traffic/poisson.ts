import type { Random } from '../random.ts';
import { mbpsToBytesPerNs } from '../units.ts';
import type { FrameSampler } from './frames.ts';
import type { ArrivalSource } from './source.ts';

export class PoissonSource implements ArrivalSource {
  private readonly frames: FrameSampler;
  private readonly random: Random;
  private readonly meanGapNs: number;
  private clockNs = 0;

  constructor(mbps: number, frames: FrameSampler, random: Random) {
    this.frames = frames;
    this.random = random;
    this.meanGapNs = frames.meanBytes / mbpsToBytesPerNs(mbps);
  }

  fill(timeNs: Float64Array, frameBytes: Uint16Array): void {
    this.random.fillExponential(timeNs);
    const { meanGapNs } = this;
    let clockNs = this.clockNs;
    for (let i = 0; i < timeNs.length; i++) {
      clockNs += meanGapNs * timeNs[i];
      timeNs[i] = clockNs;
    }
    this.clockNs = clockNs;
    this.frames.fill(frameBytes);
  }
}
