import type { Jobs } from '../core/jobs.ts';
import { ROUNDING } from '../core/tolerance.ts';

const DECIMAL_SCALES = [1, 10, 100, 1000];

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Where all times of a cycle are multiples of one step, so is every unsplit makespan, and bounds can be rounded up. */
export class TimeGrid {
  /** 0 where there is no such step. */
  readonly stepNs: number;

  constructor(jobs: Jobs) {
    const { wavelengthCount, tuningNs } = jobs.cycle;
    const order = Array.from(jobs.order.subarray(0, jobs.count));
    const timesNs = [...jobs.openNs.subarray(0, wavelengthCount), ...order.map((job) => jobs.sizeNs[job])];
    if (jobs.hasTuning) timesNs.push(...order.map((job) => tuningNs[job]));
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 4 * Number.EPSILON * value;
    const scale = DECIMAL_SCALES.find((each) => timesNs.every((ns) => isWhole(ns * each)));
    this.stepNs = scale ? timesNs.map((ns) => Math.round(ns * scale)).reduce(greatestCommonDivisor) / scale : 0;
  }

  roundUp(boundNs: number): number {
    if (this.stepNs === 0) return boundNs;
    return Math.max(boundNs, Math.ceil((boundNs * (1 - ROUNDING)) / this.stepNs) * this.stepNs);
  }

  /** A length that holds every makespan shorter than this one, and not this one. */
  justBelow(makespanNs: number): number {
    const marginNs = (makespanNs * ROUNDING) / 2;
    return makespanNs - Math.max(this.stepNs - marginNs, marginNs);
  }
}
