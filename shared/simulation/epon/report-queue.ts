const NONE = -1;

/**
 * The ONUs in the order in which the OLT will next decide on them. Each wavelength's REPORTs come in the order of its
 * grants, so a plain list for each does what would otherwise take a heap.
 */
export class ReportQueue {
  /** By ONU. */
  readonly dueNs: Float64Array;
  private readonly next: Int32Array;
  /** By wavelength. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  /** The ONUs that wait for their laser, soonest first. */
  private readonly retuning: number[] = [];

  constructor(onuCount: number, wavelengthCount: number) {
    this.dueNs = new Float64Array(onuCount);
    this.next = new Int32Array(onuCount);
    this.first = new Int32Array(wavelengthCount).fill(NONE);
    this.last = new Int32Array(wavelengthCount);
  }

  append(onu: number, wavelength: number, dueNs: number): void {
    this.dueNs[onu] = dueNs;
    this.next[onu] = NONE;
    if (this.first[wavelength] === NONE) this.first[wavelength] = onu;
    else this.next[this.last[wavelength]] = onu;
    this.last[wavelength] = onu;
  }

  postpone(onu: number, dueNs: number): void {
    this.dueNs[onu] = dueNs;
    this.retuning.push(onu);
    this.retuning.sort((a, b) => this.dueNs[a] - this.dueNs[b]);
  }

  /** Removes and returns the first ONU, or returns a negative number if none is due before this time. */
  takeBefore(untilNs: number): number {
    const { first, dueNs, retuning } = this;
    let chosen = NONE;
    let chosenNs = untilNs;
    for (let wavelength = 0; wavelength < first.length; wavelength++) {
      if (first[wavelength] !== NONE && dueNs[first[wavelength]] < chosenNs) {
        chosen = wavelength;
        chosenNs = dueNs[first[wavelength]];
      }
    }
    if (retuning.length > 0 && dueNs[retuning[0]] < chosenNs) return retuning.shift() ?? NONE;
    if (chosen === NONE) return NONE;
    const onu = first[chosen];
    first[chosen] = this.next[onu];
    return onu;
  }
}
