const BLOCK_BITS = 16;
const BLOCK_LENGTH = 1 << BLOCK_BITS;
const BLOCK_MASK = BLOCK_LENGTH - 1;

type Block = Float64Array | Uint32Array;
type BlockType = new (length: number) => Block;

export function release(array: Block): void {
  (array.buffer as ArrayBuffer).transfer(0);
}

/** A list of numbers that grows block by block, so that millions are never copied to make room. */
export class Column {
  length = 0;
  private readonly blocks: Block[] = [];
  private readonly blockType: BlockType;

  constructor(blockType: BlockType) {
    this.blockType = blockType;
  }

  push(value: number): void {
    if ((this.length & BLOCK_MASK) === 0) this.blocks.push(new this.blockType(BLOCK_LENGTH));
    this.set(this.length++, value);
  }

  at(index: number): number {
    return this.blocks[index >>> BLOCK_BITS][index & BLOCK_MASK];
  }

  set(index: number, value: number): void {
    this.blocks[index >>> BLOCK_BITS][index & BLOCK_MASK] = value;
  }

  subtract(amount: number): void {
    for (let index = 0; index < this.length; index++) this.set(index, this.at(index) - amount);
  }

  /** Gives the memory back at once. The garbage collector would keep it while the stored trace is loaded again. */
  release(): void {
    for (const block of this.blocks.splice(0)) release(block);
    this.length = 0;
  }

  /** The values at the indices of `order`, as bytes. Each piece holds only until the next is asked for. */
  *bytesInOrder(order: Uint32Array): Generator<Uint8Array> {
    const block = new this.blockType(BLOCK_LENGTH);
    for (let first = 0; first < order.length; first += BLOCK_LENGTH) {
      const count = Math.min(BLOCK_LENGTH, order.length - first);
      for (let index = 0; index < count; index++) block[index] = this.at(order[first + index]);
      yield new Uint8Array(block.buffer, 0, count * block.BYTES_PER_ELEMENT);
    }
  }

  /** The indices from the smallest value up, stable. The built-in sort takes four times the memory of this merge sort. */
  ascendingOrder(): Uint32Array {
    const order = new Uint32Array(this.length);
    for (let index = 0; index < order.length; index++) order[index] = index;
    const spare = new Uint32Array(this.length);
    for (let width = 1; width < order.length; width *= 2) {
      for (let middle = width; middle < order.length; middle += 2 * width) {
        if (this.at(order[middle - 1]) <= this.at(order[middle])) continue;
        this.merge(order, spare, middle - width, middle, Math.min(middle + width, order.length));
      }
    }
    release(spare);
    return order;
  }

  private merge(order: Uint32Array, spare: Uint32Array, from: number, middle: number, to: number): void {
    const leftCount = middle - from;
    for (let index = 0; index < leftCount; index++) spare[index] = order[from + index];
    for (let left = 0, right = middle, next = from; left < leftCount; next++) {
      const takesRight = right < to && this.at(order[right]) < this.at(spare[left]);
      order[next] = takesRight ? order[right++] : spare[left++];
    }
  }
}
