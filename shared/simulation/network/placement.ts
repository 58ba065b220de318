import type { Scenario } from '../../study/scenario.ts';

/** The wavelengths that each ONU may use. With laser sharing they are the OLT's transceivers, which all may use. */
export function eligibleSets({ architecture, wavelengths, onus }: Scenario): number[][] {
  const all = Array.from({ length: wavelengths }, (_, wavelength) => wavelength);
  return onus.map((onu) => (architecture === 'laser-sharing' ? all : onu.eligible));
}

class Placement {
  readonly wavelengthOf: number[] = [];
  readonly totals: number[];
  private readonly members: Set<number>[];
  private readonly eligible: readonly number[][];
  private readonly weights: number[];
  /** Less than this is rounding. */
  private readonly tolerance: number;

  constructor(eligible: readonly number[][], loads: readonly number[], wavelengths: number) {
    // A tiny load for being there at all spreads the ONUs that have none.
    const presence = 1e-6 * Math.max(1, ...loads);
    this.eligible = eligible;
    this.weights = loads.map((load) => load + presence);
    this.tolerance = presence / 2;
    this.totals = new Array<number>(wavelengths).fill(0);
    this.members = this.totals.map(() => new Set());
  }

  addToLightest(onu: number): void {
    const isLighter = (a: number, b: number): boolean => this.totals[a] < this.totals[b] - this.tolerance;
    this.add(
      onu,
      this.eligible[onu].reduce((best, other) => (isLighter(other, best) ? other : best)),
    );
  }

  /** Lightens a wavelength by a chain of moves that leaves every other on the way lighter than it was. */
  relieve(wavelength: number): boolean {
    return this.shed([wavelength], 0, this.totals[wavelength] - this.tolerance, new Set());
  }

  /** Moves an ONU off the last wavelength of the chain, so that it is within the limit even with the incoming load. */
  private shed(chain: number[], incoming: number, limit: number, tried: Set<number>): boolean {
    const from = chain[chain.length - 1];
    tried.add(from);
    for (const onu of this.members[from]) {
      const weight = this.weights[onu];
      if (this.totals[from] + incoming - weight > limit) continue;
      const to =
        this.eligible[onu].find((other) => this.totals[other] + weight <= limit && !chain.includes(other)) ??
        this.eligible[onu].find((other) => !tried.has(other) && this.shed([...chain, other], weight, limit, tried));
      if (to === undefined) continue;
      this.members[from].delete(onu);
      this.totals[from] -= weight;
      this.add(onu, to);
      return true;
    }
    return false;
  }

  private add(onu: number, wavelength: number): void {
    this.wavelengthOf[onu] = wavelength;
    this.members[wavelength].add(onu);
    this.totals[wavelength] += this.weights[onu];
  }
}

/** A wavelength for each ONU that evens out the loads. The least flexible and the heaviest choose first. */
export function placeEvenly(eligible: readonly number[][], loads: readonly number[], wavelengths: number): number[] {
  const placement = new Placement(eligible, loads, wavelengths);
  const order = [...loads.keys()].sort((a, b) => eligible[a].length - eligible[b].length || loads[b] - loads[a]);
  for (const onu of order) placement.addToLightest(onu);
  for (let improved = true; improved;)
    improved = placement.totals.some((_, wavelength) => placement.relieve(wavelength));
  return placement.wavelengthOf;
}

/** The load that a placement puts on each wavelength. */
export function wavelengthLoads(placed: readonly number[], loads: readonly number[], wavelengths: number): number[] {
  const totals = new Array<number>(wavelengths).fill(0);
  placed.forEach((wavelength, onu) => (totals[wavelength] += loads[onu]));
  return totals;
}
