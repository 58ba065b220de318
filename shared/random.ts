const TWO_TO_32 = 2 ** 32;

/** MurmurHash3's finaliser: every bit of the input affects every bit of the output. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

// The ziggurat of Marsaglia and Tsang (2000) covers the exponential density with 256 layers of equal area.
const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const LAYER_AREA = (TAIL_START + 1) * Math.exp(-TAIL_START);

function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = TAIL_START + 1;
  widths[1] = TAIL_START;
  for (let layer = 2; layer < LAYERS; layer++) {
    const below = widths[layer - 1];
    widths[layer] = -Math.log(Math.exp(-below) + LAYER_AREA / below);
  }
  return widths;
}

const LAYER_WIDTH = layerWidths();
const LAYER_FLOOR = LAYER_WIDTH.map((width) => Math.exp(-width));

/**
 * A seeded generator (Doty-Humphrey's sfc32). Each list of whole-number keys names a stream of its own.
 * It is written here because a draw must inline into the traffic generators' loops and allocate nothing.
 */
export class Random {
  // A typed array, because V8 may box 32-bit integers that are kept in fields.
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);

  constructor(...keys: number[]) {
    for (const key of keys) {
      this.absorb(key | 0);
      this.absorb(Math.floor(key / TWO_TO_32) | 0);
    }
  }

  private absorb(word: number): void {
    this.state[0] ^= scramble(word);
    for (let round = 0; round < 12; round++) this.int32();
  }

  /** 32 random bits, as a signed integer. */
  int32(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return (this.int32() + 0.5) / TWO_TO_32 + 0.5;
  }

  /** With a mean of 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Fills the array with exponentials of mean 1. All but 2 % of them need no logarithm. */
  fillExponential(values: Float64Array): void {
    // Constants of the module would be loaded again on every turn of the loop.
    const widths = LAYER_WIDTH;
    const perStep = 2 ** -24;
    for (let i = 0; i < values.length; i++) {
      const bits = this.int32();
      const layer = bits & 0xff;
      const value = ((bits >>> 8) + 0.5) * perStep * widths[layer];
      values[i] = value;
      if (value >= widths[layer + 1]) values[i] = this.exponentialAtEdge(layer, value);
    }
  }

  private exponentialAtEdge(layer: number, value: number): number {
    if (layer === 0) return TAIL_START - Math.log(this.uniform());
    const height = LAYER_FLOOR[layer] + this.uniform() * (LAYER_FLOOR[layer + 1] - LAYER_FLOOR[layer]);
    return height < Math.exp(-value) ? value : this.exponential();
  }
}
