import type { GLPK } from 'glpk.js/node';
import type { Jobs } from '../core/jobs.ts';
import { hasWavelength } from '../core/masks.ts';
import { IntegerProgramme, type ProgrammeResult, type Term } from './integer-programme.ts';

/** The known schedule's length in the programme's units: large beside the absolute tolerances of glpk.js. */
const HORIZON = 1000;
/** How nearly glpk.js can be trusted, as a share of the makespan. */
export const SOLVER_TOLERANCE = 1e-6;
const MAKESPAN = 'makespan';

/** One job on one wavelength, with the names of its variables. */
export interface Piece {
  job: number;
  wavelength: number;
  isUsed: string;
  /** Its share of the job's data. */
  share: string;
  start: string;
}

/** A piece that a solution uses. */
export interface SolvedPiece {
  job: number;
  wavelength: number;
  dataNs: number;
  /** Tells the order of the pieces, once the programme has one. */
  middle: number;
}

const negated = (terms: Term[]): Term[] => terms.map(([coefficient, name]) => [-coefficient, name]);

/**
 * Splitting as an integer programme in which every piece pays its own guard. At first it has amounts but no times, so
 * its optimum bounds every schedule. `addOrder` gives the pieces times, which is exact but much harder to solve.
 */
export class SplitProgramme {
  private readonly jobs: Jobs;
  private readonly programme: IntegerProgramme;
  private readonly unitsPerNs: number;
  private readonly pieces: Piece[] = [];

  constructor(glpk: GLPK, jobs: Jobs, lowerBoundNs: number, upperBoundNs: number) {
    this.jobs = jobs;
    this.programme = new IntegerProgramme(glpk);
    this.unitsPerNs = HORIZON / upperBoundNs;
    for (const job of jobs.order.subarray(0, jobs.count)) this.addJob(job, upperBoundNs);
    for (let wavelength = 0; wavelength < jobs.cycle.wavelengthCount; wavelength++) {
      this.addWavelength(wavelength, lowerBoundNs);
    }
    if (jobs.fullAccess && jobs.startTogether()) this.breakSymmetry();
    this.programme.atLeast([[1, MAKESPAN]], lowerBoundNs * this.unitsPerNs);
    this.programme.atMost([[1, MAKESPAN]], HORIZON * (1 + SOLVER_TOLERANCE));
  }

  /** The pairs of pieces that `addOrder` would have to keep apart. */
  conflicts(): [Piece, Piece][] {
    return this.pieces.flatMap((one, index) =>
      this.pieces
        .slice(0, index)
        .filter((other) => other.job === one.job || other.wavelength === one.wavelength)
        .map((other): [Piece, Piece] => [one, other]),
    );
  }

  addOrder(lowerBoundNs: number): void {
    const { programme, jobs, unitsPerNs } = this;
    programme.atLeast([[1, MAKESPAN]], lowerBoundNs * unitsPerNs);
    for (const piece of this.pieces) {
      const earliest = jobs.earliestStartNs(piece.job, piece.wavelength) * unitsPerNs;
      programme.atLeast(
        [
          [1, piece.start],
          [-earliest, piece.isUsed],
        ],
        0,
      );
      programme.atMost([[1, piece.start], ...this.length(piece), [-1, MAKESPAN]], 0);
    }
    this.conflicts().forEach(([one, other], index) => {
      const oneFirst = programme.binary(`before${index}`);
      const otherFirst = programme.binary(`after${index}`);
      programme.atLeast(
        [
          [1, oneFirst],
          [1, otherFirst],
          [-1, one.isUsed],
          [-1, other.isUsed],
        ],
        -1,
      );
      this.addPrecedence(one, other, oneFirst);
      this.addPrecedence(other, one, otherFirst);
    });
  }

  /** The pieces of the best solution found, and its makespan if that is proved to be the least. */
  solve(deadlineMs: number): { pieces?: SolvedPiece[]; provedNs?: number } {
    const result = this.programme.minimise([[1, MAKESPAN]], deadlineMs);
    if (!('values' in result)) return {};
    const provedNs = result.status === 'optimal' ? result.objective / this.unitsPerNs : undefined;
    return { pieces: this.usedPieces(result), provedNs };
  }

  private length({ job, share, isUsed }: Piece): Term[] {
    const { requestNs, guardNs } = this.jobs.cycle;
    return [
      [requestNs[job] * this.unitsPerNs, share],
      [guardNs * this.unitsPerNs, isUsed],
    ];
  }

  private addJob(job: number, upperBoundNs: number): void {
    const { programme, jobs, unitsPerNs } = this;
    const { wavelengthCount, eligibleMask, guardNs, tuningNs } = jobs.cycle;
    const own: Piece[] = [];
    for (let wavelength = 0; wavelength < wavelengthCount; wavelength++) {
      const startsInTime = jobs.earliestStartNs(job, wavelength) + guardNs < upperBoundNs;
      if (!hasWavelength(eligibleMask[job], wavelength) || !startsInTime) continue;
      const name = `${job}_${wavelength}`;
      const piece = {
        job,
        wavelength,
        isUsed: programme.binary(`used${name}`),
        share: `share${name}`,
        start: `start${name}`,
      };
      programme.notAbove(piece.share, piece.isUsed);
      own.push(piece);
    }
    programme.equal(
      own.map((piece) => [1, piece.share]),
      1,
    );

    // One laser sends every piece, and tunes between them.
    const tuning = Math.min(tuningNs[job] * unitsPerNs, HORIZON);
    const firstStart = Math.min(...own.map((piece) => jobs.earliestStartNs(job, piece.wavelength))) * unitsPerNs;
    const busy = own.flatMap((piece): Term[] => [...this.length(piece), [tuning, piece.isUsed]]);
    programme.atMost([...busy, [-1, MAKESPAN]], tuning - firstStart);
    this.pieces.push(...own);
  }

  /** The pieces that cannot start before some moment must all fit after it, if any is used. */
  private addWavelength(wavelength: number, lowerBoundNs: number): void {
    const { programme, jobs, unitsPerNs } = this;
    const own = this.pieces.filter((piece) => piece.wavelength === wavelength);
    const startNsOf = (piece: Piece): number => jobs.earliestStartNs(piece.job, wavelength);
    for (const startNs of new Set(own.map(startNsOf))) {
      const later = own.filter((piece) => startNsOf(piece) >= startNs);
      const overrun: Term[] = [...later.flatMap((piece) => this.length(piece)), [-1, MAKESPAN]];
      if (startNs <= lowerBoundNs) programme.atMost(overrun, -startNs * unitsPerNs);
      else for (const piece of later) programme.atMost([...overrun, [startNs * unitsPerNs, piece.isUsed]], 0);
    }
  }

  /** Equal wavelengths can be numbered by how much of the longest job they carry. */
  private breakSymmetry(): void {
    const own = this.pieces.filter((piece) => piece.job === this.jobs.order[0]);
    own.slice(1).forEach((piece, before) => {
      this.programme.notAbove(piece.share, own[before].share);
      this.programme.notAbove(piece.isUsed, own[before].isUsed);
    });
  }

  private addPrecedence(first: Piece, second: Piece, holds: string): void {
    const silence =
      first.job === second.job ? Math.min(this.jobs.cycle.tuningNs[first.job] * this.unitsPerNs, HORIZON) : 0;
    const waiver = HORIZON * (1 + SOLVER_TOLERANCE);
    this.programme.atLeast(
      [[1, second.start], [-1, first.start], ...negated(this.length(first)), [-waiver - silence, holds]],
      -waiver,
    );
  }

  /** Within its tolerances glpk.js gives slivers to pieces that it does not use, so the shares are scaled to add up. */
  private usedPieces({ values }: Extract<ProgrammeResult, { values: unknown }>): SolvedPiece[] {
    const used = this.pieces.filter(
      (piece) => values[piece.isUsed] > 0.5 && values[piece.share] > SOLVER_TOLERANCE ** 2,
    );
    return used.map((piece) => {
      const { job, wavelength } = piece;
      const total = used.reduce((sum, each) => (each.job === job ? sum + values[each.share] : sum), 0);
      const dataNs = (this.jobs.cycle.requestNs[job] * values[piece.share]) / total;
      const middle = (values[piece.start] ?? 0) + ((dataNs + this.jobs.cycle.guardNs) * this.unitsPerNs) / 2;
      return { job, wavelength, dataNs, middle };
    });
  }
}
