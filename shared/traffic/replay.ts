import type { Random } from '../random.ts';
import { LONGEST_REAL_FRAME_BYTES, SEGMENT_BYTES } from './capture.ts';
import { FULL_FRAME_BYTES, SMALLEST_FRAME_BYTES } from './frames.ts';
import { packetAt, type PacketLoop } from './packet-loop.ts';
import { countUpTo } from './sorted.ts';
import type { ArrivalSource } from './source.ts';

/** Beyond this many copies, the loop is folded, so that memory and time for each packet stay bounded. */
const MOST_COPIES = 8192;

export function foldsFor(copies: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(copies / MOST_COPIES)));
}

/** Merges shifted copies of a loop. A fraction of a copy is a whole one that keeps that share of its packets. */
export class ReplaySource implements ArrivalSource {
  private readonly loop: PacketLoop;
  private readonly random: Random;
  private readonly thinnedCopy: number;
  private readonly meanSkip: number;
  // For each copy: its next packet's place in the loop, and what turns the loop's times into those of the run.
  private readonly position: Uint32Array;
  private readonly offsetNs: Float64Array;
  // A binary heap of the copies, by the time of their next packet, with its root at 1.
  private readonly heapTimeNs: Float64Array;
  private readonly heapCopy: Uint32Array;
  /** What is still to be sent of a giant that is being cut into frames. */
  private giantBytesLeft = 0;

  constructor(loop: PacketLoop, copies: number, shifts: Random, random: Random) {
    const count = Math.ceil(copies);
    this.loop = loop;
    this.random = random;
    this.thinnedCopy = Math.floor(copies);
    this.meanSkip = -1 / Math.log1p(-(copies % 1));
    this.position = new Uint32Array(count);
    this.offsetNs = new Float64Array(count);
    // The last slot stays at infinity, so that every parent has two children.
    this.heapTimeNs = new Float64Array(count + 2).fill(Infinity);
    this.heapCopy = new Uint32Array(count + 2);
    const timeAt = (position: number): number => loop.timeNs[packetAt(loop, position)];
    for (let copy = 0; copy < count; copy++) {
      const entryNs = loop.originNs + shifts.uniform() * loop.periodNs;
      this.offsetNs[copy] = -entryNs;
      this.moveTo(copy, countUpTo(entryNs, loop.length, timeAt), count - copy);
    }
  }

  fill(timeNs: Float64Array, frameBytes: Uint16Array): void {
    const { loop, position, heapTimeNs, heapCopy } = this;
    for (let i = 0; i < timeNs.length; i++) {
      const copy = heapCopy[1];
      const cutting = this.giantBytesLeft > 0;
      const bytes = cutting ? this.giantBytesLeft : loop.packetBytes[packetAt(loop, position[copy])];
      timeNs[i] = heapTimeNs[1];
      if (bytes > (cutting ? FULL_FRAME_BYTES : LONGEST_REAL_FRAME_BYTES)) {
        frameBytes[i] = FULL_FRAME_BYTES;
        this.giantBytesLeft = bytes - SEGMENT_BYTES;
      } else {
        frameBytes[i] = Math.max(bytes, SMALLEST_FRAME_BYTES);
        this.giantBytesLeft = 0;
        this.moveTo(copy, position[copy] + 1, 1);
      }
    }
  }

  /** Moves a copy on to a packet, and sinks it from `slot` to its place in the heap. */
  private moveTo(copy: number, position: number, slot: number): void {
    const { loop, heapTimeNs, heapCopy } = this;
    // The packets that thinning drops in a row are geometric in number.
    if (copy === this.thinnedCopy) position += Math.floor(this.random.exponential() * this.meanSkip);
    if (position >= loop.length) {
      this.offsetNs[copy] += Math.floor(position / loop.length) * loop.periodNs;
      position %= loop.length;
    }
    this.position[copy] = position;

    const timeNs = loop.timeNs[packetAt(loop, position)] + this.offsetNs[copy];
    const lastSlot = this.position.length;
    for (let child = 2 * slot; child <= lastSlot; child = 2 * slot) {
      child += Number(heapTimeNs[child + 1] < heapTimeNs[child]);
      if (heapTimeNs[child] >= timeNs) break;
      heapTimeNs[slot] = heapTimeNs[child];
      heapCopy[slot] = heapCopy[child];
      slot = child;
    }
    heapTimeNs[slot] = timeNs;
    heapCopy[slot] = copy;
  }
}
