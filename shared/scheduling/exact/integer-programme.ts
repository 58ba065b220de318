import type { GLPK, LP } from 'glpk.js/node';

export type Term = [coefficient: number, variable: string];

export type ProgrammeResult =
  | { status: 'optimal' | 'feasible'; objective: number; values: Record<string, number> }
  | { status: 'infeasible' | 'unknown' };

const MS_PER_S = 1000;
/** What it costs to hand glpk.js one coefficient, which its own time limit does not count. */
const LOADING_MS_PER_TERM = 0.002;
/** It reads the clock only between branches, and choosing one takes longer the more there are. */
const BRANCHING_MS_PER_BINARY = 0.05;

/** A minimisation for glpk.js, written as sums of terms. Variables are 0 or more. */
export class IntegerProgramme {
  private readonly glpk: GLPK;
  private readonly rows: LP['subjectTo'] = [];
  private readonly binaries: string[] = [];
  private readonly generals: string[] = [];
  private termCount = 0;

  constructor(glpk: GLPK) {
    this.glpk = glpk;
  }

  binary(name: string): string {
    this.binaries.push(name);
    return name;
  }

  integer(name: string): string {
    this.generals.push(name);
    return name;
  }

  atMost(terms: Term[], limit: number): void {
    this.addRow(terms, this.glpk.GLP_UP, limit);
  }

  atLeast(terms: Term[], limit: number): void {
    this.addRow(terms, this.glpk.GLP_LO, limit);
  }

  notAbove(variable: string, other: string): void {
    this.atMost(
      [
        [1, variable],
        [-1, other],
      ],
      0,
    );
  }

  equal(terms: Term[], value: number): void {
    this.addRow(terms, this.glpk.GLP_FX, value);
  }

  minimise(terms: Term[], deadlineMs: number): ProgrammeResult {
    const { glpk, rows, binaries, generals } = this;
    const overrunMs = this.termCount * LOADING_MS_PER_TERM + binaries.length * BRANCHING_MS_PER_BINARY;
    const limitMs = Math.floor(deadlineMs - performance.now() - overrunMs);
    if (limitMs < 1) return { status: 'unknown' };
    const objective = { direction: glpk.GLP_MIN, name: 'objective', vars: toVars(terms) };
    const { result } = glpk.solve(
      { name: 'cycle', objective, subjectTo: rows, binaries, generals },
      { msglev: glpk.GLP_MSG_OFF, tmlim: limitMs / MS_PER_S },
    );
    if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
    if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return { status: 'unknown' };
    return {
      status: result.status === glpk.GLP_OPT ? 'optimal' : 'feasible',
      objective: result.z,
      values: result.vars,
    };
  }

  private addRow(terms: Term[], type: number, bound: number): void {
    this.termCount += terms.length;
    this.rows.push({ name: `row${this.rows.length}`, vars: toVars(terms), bnds: { type, lb: bound, ub: bound } });
  }
}

/** glpk.js aborts if a row names a variable twice. */
function toVars(terms: Term[]): { name: string; coef: number }[] {
  const sums = new Map<string, number>();
  for (const [coefficient, name] of terms) sums.set(name, (sums.get(name) ?? 0) + coefficient);
  return Array.from(sums, ([name, coef]) => ({ name, coef }));
}
