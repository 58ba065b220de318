import type { Random } from '../random.ts';
import { mbpsToBytesPerNs } from '../units.ts';
import type { Bursts } from './paced.ts';
import { ParetoLap } from './pareto-lap.ts';
import type { BurstModel } from './source.ts';

export const DEFAULT_BURST_MODEL = { hurst: 0.8, burstBytes: 30_000 };
export const DEFAULT_PEAK_MBPS = 1000;

/** More would each pause for longer, and so push self-similarity out to longer time scales. */
const SUMMED_SOURCES = 2;
/** A lap with fewer bursts could not hold a long one, and the ranks of more would not fit in an integer. */
const BURSTS_IN_LAP = { least: 128, most: 2 ** 30 };
/**
 * A longer run meets longer bursts, which would overflow any buffer at any load. So a burst that the shortest lap could
 * not hold comes in pieces, at this multiple of the flow's mean. A slower pace would lower the Hurst parameter.
 */
const LONG_BURST_OVER_MEAN = 8;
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
 * One of a flow's sources, with Pareto bursts and pauses. Independent draws from so heavy a tail mostly fall short of
 * the mean and the Hurst parameter, so it loops through a lap that has the exact distribution, from a random moment.
 */
class OnOffSource {
  startNs: number;
  bytes = 0;
  private readonly sizes: ParetoLap;
  private readonly pauses: ParetoLap;
  private readonly nsPerByte: number;
  private readonly pieceBytes: number;
  /** The wait before each later piece of a long burst. */
  private readonly waitNsPerByte: number;
  private unsentBytes = 0;

  constructor({ mbps, peakMbps, hurst, burstBytes, horizonNs }: OnOffTraffic, random: Random) {
    const bytesPerNs = mbpsToBytesPerNs(mbps / SUMMED_SOURCES);
    const { least, most } = BURSTS_IN_LAP;
    const bursts = Math.min(most, Math.max(least, (horizonNs * bytesPerNs) / burstBytes));
    const lapBytes = bursts * burstBytes;
    const lapNs = lapBytes / bytesPerNs;
    // Taqqu, Willinger and Sherman (1997): H = (3 - shape) / 2.
    const shape = 3 - 2 * hurst;
    this.nsPerByte = 1 / mbpsToBytesPerNs(peakMbps);
    this.sizes = new ParetoLap(shape, Math.round(bursts), lapBytes, random);
    this.pieceBytes = burstBytes * least ** (1 / shape);
    this.waitNsPerByte = Math.max(0, 1 / mbpsToBytesPerNs(LONG_BURST_OVER_MEAN * mbps) - this.nsPerByte);
    const onNs = lapBytes * this.nsPerByte + this.sizes.excessOver(this.pieceBytes) * this.waitNsPerByte;
    this.pauses = new ParetoLap(shape, Math.round(bursts), lapNs - onNs, random);
    // A whole lap before time 0 leaves the port with the backlog that it would have.
    this.startNs = -lapNs * (1 + random.uniform());
    this.advance();
  }

  advance(): void {
    const endNs = this.startNs + this.bytes * this.nsPerByte;
    const goesOn = this.unsentBytes > 0;
    if (!goesOn) this.unsentBytes = this.sizes.next();
    this.bytes = Math.min(this.unsentBytes, this.pieceBytes);
    this.unsentBytes -= this.bytes;
    this.startNs = endNs + (goesOn ? this.bytes * this.waitNsPerByte : this.pauses.next());
  }
}

/** The bursts of several on/off sources, which together are self-similar. */
export class SummedBursts implements Bursts {
  private readonly sources: OnOffSource[];
  private earliest: OnOffSource;

  constructor(traffic: OnOffTraffic, random: Random) {
    this.sources = Array.from({ length: SUMMED_SOURCES }, () => new OnOffSource(traffic, random));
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
