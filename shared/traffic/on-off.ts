import { Random } from '../random.ts';
import { mbpsToBytesPerNs } from '../units.ts';
import type { Bursts } from './paced.ts';
import type { BurstModel } from './source.ts';

export const DEFAULT_BURST_MODEL: BurstModel = { hurst: 0.8, burstBytes: 30_000, peakMbps: null };
export const DEFAULT_PEAK_MBPS = 1000;

const SUMMED_SOURCES = 4;
/** Burst sizes are truncated at this multiple of the smallest, so that a longer run does not find ever longer ones. */
const BURST_SIZE_RANGE = 1000;
/** A lap with fewer bursts could not hold a long one. */
const LEAST_BURSTS_IN_LAP = 64;
/** A port must be faster than its mean, or it would never drain. */
const LEAST_PEAK_OVER_MEAN = 1.1;

export function peakMbpsOf({ peakMbps }: BurstModel, meanMbps: number): number {
  return peakMbps === null
    ? Math.max(DEFAULT_PEAK_MBPS, 2 * meanMbps)
    : Math.max(peakMbps, LEAST_PEAK_OVER_MEAN * meanMbps);
}

export interface OnOffTraffic {
  mbps: number;
  peakMbps: number;
  hurst: number;
  burstBytes: number;
  /** The time over which the mean is to be exact. */
  horizonNs: number;
}

/**
 * One source with Pareto bursts and pauses. The mean of heavy-tailed draws settles too slowly for a run of seconds,
 * so it draws a lap of them, scales that to the exact volume and length, and enters it at a random moment.
 * That makes it stationary too. The lap is drawn again from its seed and never stored.
 */
class OnOffSource {
  startNs: number;
  bytes = 0;
  private readonly seed: number[];
  private readonly shape: number;
  private readonly burstsInLap: number;
  private readonly nsPerByte: number;
  private readonly sizeScale: number;
  private readonly pauseScale: number;
  private random: Random;
  private burstsDrawn = 0;

  constructor({ mbps, peakMbps, hurst, burstBytes, horizonNs }: OnOffTraffic, random: Random) {
    const bytesPerNs = mbpsToBytesPerNs(mbps);
    const lapBytes = Math.max(horizonNs * bytesPerNs, LEAST_BURSTS_IN_LAP * burstBytes);
    const lapNs = lapBytes / bytesPerNs;
    // Taqqu, Willinger and Sherman (1997): H = (3 - shape) / 2.
    this.shape = 3 - 2 * hurst;
    this.burstsInLap = Math.round(lapBytes / burstBytes);
    this.nsPerByte = 1 / mbpsToBytesPerNs(peakMbps);
    this.seed = [random.int32(), random.int32()];

    this.random = new Random(...this.seed);
    let sizes = 0;
    let pauses = 0;
    for (; this.burstsDrawn < this.burstsInLap; this.burstsDrawn++) {
      pauses += this.drawPause();
      sizes += this.drawSize();
    }
    this.sizeScale = lapBytes / sizes;
    this.pauseScale = (lapNs - lapBytes * this.nsPerByte) / pauses;

    // A whole lap before time 0 leaves the port with the backlog that it would have.
    this.startNs = -lapNs * (1 + random.uniform());
    this.advance();
  }

  advance(): void {
    if (this.burstsDrawn === this.burstsInLap) {
      this.random = new Random(...this.seed);
      this.burstsDrawn = 0;
    }
    this.burstsDrawn++;
    this.startNs += this.bytes * this.nsPerByte + this.drawPause() * this.pauseScale;
    this.bytes = this.drawSize() * this.sizeScale;
  }

  private drawPause(): number {
    return Math.exp(this.random.exponential() / this.shape);
  }

  private drawSize(): number {
    for (;;) {
      const size = this.drawPause();
      if (size <= BURST_SIZE_RANGE) return size;
    }
  }
}

/** The bursts of several on/off sources, which together are self-similar. */
export class SummedBursts implements Bursts {
  private readonly sources: OnOffSource[];
  private earliest: OnOffSource;

  constructor(traffic: OnOffTraffic, random: Random) {
    const share = { ...traffic, mbps: traffic.mbps / SUMMED_SOURCES };
    this.sources = Array.from({ length: SUMMED_SOURCES }, () => new OnOffSource(share, random));
    this.earliest = this.findEarliest();
  }

  get startNs(): number {
    return this.earliest.startNs;
  }

  get bytes(): number {
    return this.earliest.bytes;
  }

  advance(): void {
    this.earliest.advance();
    this.earliest = this.findEarliest();
  }

  private findEarliest(): OnOffSource {
    let earliest = this.sources[0];
    for (const source of this.sources) if (source.startNs < earliest.startNs) earliest = source;
    return earliest;
  }
}
