/** `excess` sizing without a cycle: heavy ONUs share what the light ones on their wavelength left of their last grants. */
export class ExcessPool {
  private readonly maxGrantBytes: number;
  /** By wavelength. */
  private readonly spareBytes: Float64Array;
  private readonly heavyCount: Int32Array;
  /** By ONU: where it was last granted, and what it wanted. Until then it counts as neither light nor heavy. */
  private readonly wavelengthOf: Int8Array;
  private readonly wantedBytes: Float64Array;

  constructor(onuCount: number, wavelengthCount: number, maxGrantBytes: number) {
    this.maxGrantBytes = maxGrantBytes;
    this.spareBytes = new Float64Array(wavelengthCount);
    this.heavyCount = new Int32Array(wavelengthCount);
    this.wavelengthOf = new Int8Array(onuCount);
    this.wantedBytes = new Float64Array(onuCount).fill(maxGrantBytes);
  }

  /** Notes an ONU's new request, and returns the most that it may have. */
  limitBytes(onu: number, wavelength: number, wantedBytes: number): number {
    this.count(onu, -1);
    this.wavelengthOf[onu] = wavelength;
    this.wantedBytes[onu] = wantedBytes;
    this.count(onu, 1);
    return this.maxGrantBytes + this.spareBytes[wavelength] / Math.max(1, this.heavyCount[wavelength]);
  }

  private count(onu: number, sign: 1 | -1): void {
    const spareBytes = this.maxGrantBytes - this.wantedBytes[onu];
    if (spareBytes < 0) this.heavyCount[this.wavelengthOf[onu]] += sign;
    else this.spareBytes[this.wavelengthOf[onu]] += sign * spareBytes;
  }
}
