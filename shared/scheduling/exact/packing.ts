import { WavelengthFlexibility } from '../core/flexibility.ts';
import type { Jobs } from '../core/jobs.ts';
import { hasWavelength } from '../core/masks.ts';
import { ROUNDING } from '../core/tolerance.ts';

/** Jobs that no schedule can tell apart. */
export interface JobKind {
  sizeNs: number;
  eligibleMask: number;
  jobs: number[];
}

/** What one wavelength holds: an index into the kinds for each job. */
export interface Filling {
  wavelength: number;
  kinds: number[];
}

/** The answer to "do the jobs fit, unsplit, into a cycle of this length?". */
export type PackingAnswer = Filling[] | 'impossible' | 'unknown';

/** A cycle as a bin-packing problem. */
export class Packing {
  readonly jobs: Jobs;
  /** Longest first. */
  readonly kinds: JobKind[];
  /** Least flexible first. */
  readonly wavelengths: number[];
  /** Every job may use every wavelength, and all start together. */
  readonly isUniform: boolean;

  constructor(jobs: Jobs) {
    const { eligibleMask, tunedTo, tuningNs, wavelengthCount } = jobs.cycle;
    const kinds = new Map<string, JobKind>();
    for (const job of jobs.order.subarray(0, jobs.count)) {
      const key = `${jobs.sizeNs[job]} ${eligibleMask[job]} ${tuningNs[job]} ${tuningNs[job] > 0 && tunedTo[job]}`;
      const kind = kinds.get(key) ?? { sizeNs: jobs.sizeNs[job], eligibleMask: eligibleMask[job], jobs: [] };
      kind.jobs.push(job);
      kinds.set(key, kind);
    }
    const flexibility = new WavelengthFlexibility();
    flexibility.rank(jobs);
    this.jobs = jobs;
    this.kinds = [...kinds.values()];
    this.wavelengths = Array.from(flexibility.leastFirst.subarray(0, wavelengthCount));
    this.isUniform = jobs.fullAccess && jobs.startTogether();
  }

  roomNs(wavelength: number, capacityNs: number): number {
    return Math.max(0, capacityNs - this.jobs.openNs[wavelength]);
  }

  /** The room that all wavelengths together may leave unused. A packing leaves exactly this, so rounding needs a margin. */
  slackNs(capacityNs: number): number {
    const roomNs = this.wavelengths.reduce((sum, wavelength) => sum + this.roomNs(wavelength, capacityNs), 0);
    return roomNs * (1 + ROUNDING) - this.jobs.totalNs;
  }

  /** Whether a job of this kind, for which there is room, may join the filling and its lasers still tune in time. */
  mayJoin(kind: number, { wavelength, kinds }: Filling, capacityNs: number): boolean {
    if (!hasWavelength(this.kinds[kind].eligibleMask, wavelength)) return false;
    if (!this.jobs.hasTuning || this.tunedAtNs(kind, wavelength) === 0) return true;
    const held = [...kinds, kind];
    const waitsNs = held.map((each) => this.tunedAtNs(each, wavelength));
    return [...new Set(waitsNs)].every(
      (waitNs) =>
        held.reduce((endNs, each, at) => endNs + (waitsNs[at] >= waitNs ? this.kinds[each].sizeNs : 0), waitNs) <=
        capacityNs,
    );
  }

  /** Roughly the steps that `mayJoin` takes, for those who count their work. */
  joinCost({ kinds }: Filling): number {
    return this.jobs.hasTuning ? 8 * (kinds.length + 1) : 1;
  }

  /** Fillings may offer more places than a kind has jobs. */
  toWavelengthOf(fillings: Filling[]): Int8Array {
    const wavelengthOf = new Int8Array(this.jobs.order.length);
    const unplaced = this.kinds.map((kind) => [...kind.jobs]);
    for (const { wavelength, kinds } of fillings) {
      for (const kind of kinds) {
        const job = unplaced[kind].pop();
        if (job !== undefined) wavelengthOf[job] = wavelength;
      }
    }
    return wavelengthOf;
  }

  private tunedAtNs(kind: number, wavelength: number): number {
    return this.jobs.tunedAtNs(this.kinds[kind].jobs[0], wavelength);
  }
}
