import type { Random } from '../random.ts';

const SHUFFLE_ROUNDS = 4;

/**
 * A stratified Pareto sample, looped in a random order. The distribution is cut into `count` equally likely slices,
 * and each value is the mean of one, so the values add up to `total` exactly and the tail keeps its whole weight.
 */
export class ParetoLap {
  private readonly count: number;
  private readonly total: number;
  private readonly exponent: number;
  private readonly keys: Int32Array;
  private readonly bits: number;
  private position = 0;

  constructor(shape: number, count: number, total: number, random: Random) {
    this.count = count;
    this.total = total;
    this.exponent = 1 - 1 / shape;
    this.keys = Int32Array.from({ length: SHUFFLE_ROUNDS }, () => random.int32());
    this.bits = Math.ceil(Math.log2(count));
  }

  next(): number {
    const { count } = this;
    let rank = this.shuffle(this.position);
    while (rank >= count) rank = this.shuffle(rank);
    this.position = (this.position + 1) % count;
    return this.valueAt(rank);
  }

  /** By how much the values of one lap exceed the limit, in all. */
  excessOver(limit: number): number {
    let excess = 0;
    for (let rank = 0; rank < this.count && this.valueAt(rank) > limit; rank++) excess += this.valueAt(rank) - limit;
    return excess;
  }

  private valueAt(rank: number): number {
    const { count, exponent } = this;
    // The largest values, a share q of all, hold a share q^exponent of the total.
    return this.total * (((rank + 1) / count) ** exponent - (rank / count) ** exponent);
  }

  /** A keyed permutation of the numbers of `bits` bits, so that the order takes no memory. Each step is reversible. */
  private shuffle(index: number): number {
    const { keys, bits } = this;
    const mask = (1 << bits) - 1;
    for (let round = 0; round < SHUFFLE_ROUNDS; round++) {
      index = Math.imul(index ^ keys[round], 0x9e3779b1 ^ ((keys[round] >>> 16) << 1)) & mask;
      index ^= index >>> (bits >>> 1);
    }
    return index;
  }
}
