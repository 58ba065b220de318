import { allWavelengths } from '../cycle.ts';
import { hasSeveral, hasWavelength, lowestWavelength, MAX_WAVELENGTHS } from '../core/masks.ts';
import { ROUNDING } from '../core/tolerance.ts';
import { waterLevelNs } from './water-level.ts';

const NONE = -1;
/** Tighter than `ROUNDING`, so that what is left over on 32 wavelengths together stays below that. */
const NEGLIGIBLE = ROUNDING / 64;

/**
 * The paper's LP (7)-(10): share items among their eligible wavelengths so that the fullest ends first.
 *
 * It is a transport problem, solved here as a parametric maximum flow, since glpk.js needs many frames for one cycle.
 * From any placement, work above a level flows along shortest paths to wavelengths below it. Where no path leads out
 * of a set of wavelengths, that set proves the level too low and gives the next one.
 */
export class LinearProgramme {
  /** The wavelengths on which each item has a share. */
  readonly usedMask: Int32Array;
  /** The paper's s(i, w), at `shareIndex`. It holds only where `usedMask` says so. */
  private readonly shares: Float64Array;
  private readonly capacity: number;
  /** The items on each wavelength, `capacity` places for each. */
  private readonly members: Int32Array;
  private readonly memberCount = new Int32Array(MAX_WAVELENGTHS);
  private readonly workNs = new Float64Array(MAX_WAVELENGTHS);
  /** Where the items on each wavelength could go. */
  private readonly reachMask = new Int32Array(MAX_WAVELENGTHS);
  private readonly cameFrom = new Int8Array(MAX_WAVELENGTHS);
  private readonly queue = new Int8Array(MAX_WAVELENGTHS);
  private visitedMask = 0;
  private wavelengthCount = 0;
  private totalNs = 0;
  private levelNs = 0;
  private openNs: Float64Array = new Float64Array(0);
  private eligibleMask: Int32Array = new Int32Array(0);

  constructor(maxItems: number) {
    this.capacity = maxItems;
    this.usedMask = new Int32Array(maxItems);
    this.shares = new Float64Array(maxItems * MAX_WAVELENGTHS);
    this.members = new Int32Array(maxItems * MAX_WAVELENGTHS);
  }

  begin(wavelengthCount: number, openNs: Float64Array, eligibleMask: Int32Array): void {
    this.wavelengthCount = wavelengthCount;
    this.openNs = openNs;
    this.eligibleMask = eligibleMask;
    this.totalNs = 0;
    for (let wavelength = 0; wavelength < wavelengthCount; wavelength++) {
      this.memberCount[wavelength] = 0;
      this.workNs[wavelength] = 0;
      this.reachMask[wavelength] = 0;
    }
  }

  /** Adds an item, whole. Those placed first are the last to be split. */
  place(item: number, sizeNs: number, wavelength: number): void {
    this.usedMask[item] = 0;
    this.addShare(item, wavelength, sizeNs);
    this.totalNs += sizeNs;
  }

  /** The item's eligible wavelength that ends first so far. */
  emptiestFor(item: number): number {
    let chosen = 0;
    let chosenEndNs = Infinity;
    for (let rest = this.eligibleMask[item]; rest !== 0; rest &= rest - 1) {
      const wavelength = lowestWavelength(rest);
      const endNs = this.endNs(wavelength);
      if (endNs < chosenEndNs) {
        chosen = wavelength;
        chosenEndNs = endNs;
      }
    }
    return chosen;
  }

  /** Returns the optimum C, or `floorNs` if that is higher, and leaves no wavelength with work beyond it. */
  solve(floorNs: number): number {
    if (this.totalNs === 0) return floorNs;
    this.levelNs = Math.max(floorNs, waterLevelNs(this.totalNs, allWavelengths(this.wavelengthCount), this.openNs));
    for (let source = 0; source < this.wavelengthCount; source++) {
      while (this.excessNs(source) > this.levelNs * NEGLIGIBLE) {
        const sink = this.findPathToRoom(source);
        if (sink !== NONE) this.push(source, sink);
        else if (!this.raiseLevel()) break;
      }
    }
    return this.levelNs;
  }

  shareNs(item: number, wavelength: number): number {
    return this.shares[this.shareIndex(item, wavelength)];
  }

  endNs(wavelength: number): number {
    return this.openNs[wavelength] + this.workNs[wavelength];
  }

  /** What the wavelength could still take below the level. */
  roomNs(wavelength: number): number {
    return this.levelNs - this.openNs[wavelength] - this.workNs[wavelength];
  }

  move(item: number, from: number, to: number, amountNs: number): void {
    const index = this.shareIndex(item, from);
    this.addShare(item, to, amountNs);
    this.shares[index] -= amountNs;
    this.workNs[from] -= amountNs;
    if (this.shares[index] > 0) return;
    this.usedMask[item] &= ~(1 << from);
    this.forgetDeparted(from);
  }

  private shareIndex(item: number, wavelength: number): number {
    return item * this.wavelengthCount + wavelength;
  }

  private excessNs(wavelength: number): number {
    return Math.min(this.workNs[wavelength], -this.roomNs(wavelength));
  }

  private addShare(item: number, wavelength: number, amountNs: number): void {
    const index = this.shareIndex(item, wavelength);
    this.workNs[wavelength] += amountNs;
    if (hasWavelength(this.usedMask[item], wavelength)) {
      this.shares[index] += amountNs;
      return;
    }
    this.shares[index] = amountNs;
    this.usedMask[item] |= 1 << wavelength;
    this.reachMask[wavelength] |= this.eligibleMask[item];
    this.members[wavelength * this.capacity + this.memberCount[wavelength]++] = item;
  }

  /** Drops the items that have left, and sums the rest afresh so that rounding errors do not gather. */
  private forgetDeparted(wavelength: number): void {
    const { members, usedMask, eligibleMask } = this;
    const first = wavelength * this.capacity;
    let kept = 0;
    let reachMask = 0;
    let workNs = 0;
    for (let at = first; at < first + this.memberCount[wavelength]; at++) {
      const item = members[at];
      if (!hasWavelength(usedMask[item], wavelength)) continue;
      members[first + kept++] = item;
      reachMask |= eligibleMask[item];
      workNs += this.shareNs(item, wavelength);
    }
    this.memberCount[wavelength] = kept;
    this.reachMask[wavelength] = reachMask;
    this.workNs[wavelength] = workNs;
  }

  private findPathToRoom(source: number): number {
    const { queue, cameFrom } = this;
    this.visitedMask = 1 << source;
    queue[0] = source;
    for (let head = 0, tail = 1; head < tail; head++) {
      let sink = NONE;
      let sinkRoomNs = this.levelNs * NEGLIGIBLE;
      for (let rest = this.reachMask[queue[head]] & ~this.visitedMask; rest !== 0; rest &= rest - 1) {
        const wavelength = lowestWavelength(rest);
        cameFrom[wavelength] = queue[head];
        queue[tail++] = wavelength;
        if (this.roomNs(wavelength) > sinkRoomNs) {
          sink = wavelength;
          sinkRoomNs = this.roomNs(wavelength);
        }
      }
      if (sink !== NONE) return sink;
      this.visitedMask |= this.reachMask[queue[head]];
    }
    return NONE;
  }

  /** The wavelengths just searched hold only work that cannot leave them. False if only rounding is in excess. */
  private raiseLevel(): boolean {
    let trappedNs = 0;
    for (let rest = this.visitedMask; rest !== 0; rest &= rest - 1) trappedNs += this.workNs[lowestWavelength(rest)];
    const levelNs = waterLevelNs(trappedNs, this.visitedMask, this.openNs);
    if (levelNs <= this.levelNs) return false;
    this.levelNs = levelNs;
    return true;
  }

  private push(source: number, sink: number): void {
    const { cameFrom } = this;
    let amountNs = Math.min(this.excessNs(source), this.roomNs(sink));
    for (let to = sink; to !== source; to = cameFrom[to]) {
      amountNs = Math.min(amountNs, this.movableNs(cameFrom[to], to));
    }
    for (let to = sink; to !== source; to = cameFrom[to]) this.transfer(cameFrom[to], to, amountNs);
  }

  private movableNs(from: number, to: number): number {
    const first = from * this.capacity;
    let movableNs = 0;
    for (let at = first; at < first + this.memberCount[from]; at++) {
      const item = this.members[at];
      if (hasWavelength(this.eligibleMask[item], to)) movableNs += this.shareNs(item, from);
    }
    return movableNs;
  }

  /** Moves whole shares while they fit, then part of one: of an item already split if there is one, else the last. */
  private transfer(from: number, to: number, amountNs: number): void {
    const { members, usedMask } = this;
    const first = from * this.capacity;
    const negligibleNs = (this.levelNs * NEGLIGIBLE) / 2;
    let leftNs = amountNs;
    let toSplit = NONE;
    for (let at = first; at < first + this.memberCount[from]; at++) {
      const item = members[at];
      if (!hasWavelength(this.eligibleMask[item], to)) continue;
      const shareNs = this.shareNs(item, from);
      if (shareNs <= leftNs + negligibleNs) {
        this.addShare(item, to, shareNs);
        usedMask[item] &= ~(1 << from);
        leftNs -= shareNs;
      } else if (toSplit === NONE || hasSeveral(usedMask[item]) || !hasSeveral(usedMask[toSplit])) {
        toSplit = item;
      }
    }
    if (toSplit !== NONE && leftNs > 0) {
      this.addShare(toSplit, to, leftNs);
      this.shares[this.shareIndex(toSplit, from)] -= leftNs;
    }
    this.forgetDeparted(from);
  }
}
