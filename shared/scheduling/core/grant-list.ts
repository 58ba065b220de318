import type { Cycle, Schedule } from '../cycle.ts';
import { MAX_WAVELENGTHS } from './masks.ts';
import { isWithin } from './tolerance.ts';

/** A schedule being written. It keeps the grants of a wavelength apart; the caller minds each ONU's laser. */
export class GrantList implements Schedule {
  grantCount = 0;
  makespanNs = 0;
  readonly request: Int32Array;
  readonly wavelength: Int8Array;
  readonly startNs: Float64Array;
  readonly endNs: Float64Array;
  /** When each wavelength's last grant ends. */
  readonly freeNs = new Float64Array(MAX_WAVELENGTHS);
  private guardNs = 0;

  constructor(maxRequests: number) {
    // Splits that form a forest add fewer pieces than there are wavelengths.
    const capacity = maxRequests + MAX_WAVELENGTHS;
    this.request = new Int32Array(capacity);
    this.wavelength = new Int8Array(capacity);
    this.startNs = new Float64Array(capacity);
    this.endNs = new Float64Array(capacity);
  }

  clear(cycle: Cycle): void {
    this.grantCount = 0;
    this.makespanNs = 0;
    this.guardNs = cycle.guardNs;
    for (let wavelength = 0; wavelength < cycle.wavelengthCount; wavelength++) {
      this.freeNs[wavelength] = cycle.availableNs[wavelength];
    }
  }

  /** Adds a grant of `lengthNs`, guard included, as soon as the wavelength is free and the laser is ready. */
  append(request: number, wavelength: number, readyNs: number, lengthNs: number): void {
    const startNs = readyNs > this.freeNs[wavelength] ? readyNs : this.freeNs[wavelength];
    let endNs = startNs + lengthNs;
    // A tiny request late in a long cycle is lost in rounding, and its grant must still carry data.
    if (endNs - startNs <= this.guardNs) endNs = (startNs + this.guardNs) * (1 + 4 * Number.EPSILON);
    const grant = this.grantCount++;
    this.request[grant] = request;
    this.wavelength[grant] = wavelength;
    this.startNs[grant] = startNs;
    this.endNs[grant] = endNs;
    this.freeNs[wavelength] = endNs;
    if (endNs > this.makespanNs) this.makespanNs = endNs;
  }

  /** Becomes the other schedule if that is shorter by more than rounding, and says whether it did. */
  keepIfShorter(other: Schedule): boolean {
    if (isWithin(this.makespanNs, other.makespanNs)) return false;
    this.copyFrom(other);
    return true;
  }

  copyFrom(source: Schedule): void {
    this.grantCount = source.grantCount;
    this.makespanNs = source.makespanNs;
    for (let grant = 0; grant < source.grantCount; grant++) {
      this.request[grant] = source.request[grant];
      this.wavelength[grant] = source.wavelength[grant];
      this.startNs[grant] = source.startNs[grant];
      this.endNs[grant] = source.endNs[grant];
    }
  }
}
