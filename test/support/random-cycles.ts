import { Random } from '../../shared/random.ts';
import type { CycleInput } from '../../shared/scheduling/cycle-file.ts';

export const ACCESS_KINDS = ['full', 'random', 'pairs', 'nested', 'migration'] as const;
export const SIZE_KINDS = ['uniform', 'heavy', 'equal', 'few', 'belowGuard', 'oneHuge', 'extreme', 'someIdle'] as const;

export interface CycleShape {
  onus: number;
  wavelengths: number;
  access?: (typeof ACCESS_KINDS)[number];
  sizes?: (typeof SIZE_KINDS)[number];
  guardNs?: number;
}

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Seeded cycles of every kind that the schedulers must take. */
export class RandomCycles {
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  between(lowest: number, highest: number) {
    return lowest + Math.floor(this.random.uniform() * (highest - lowest + 1));
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.between(0, items.length - 1)];
  }

  /** With every wavelength free at 0 and no tuning time: the paper's setting. */
  shaped({ onus, wavelengths, access = 'full', sizes = 'uniform', guardNs = 1000 }: CycleShape): CycleInput {
    const requests = range(onus).map((index) => ({
      onu: `onu${index}`,
      ns: this.sizeNs(sizes, index),
      ...(access !== 'full' && { eligible: this.eligible(access, wavelengths) }),
    }));
    return { wavelengths, guardNs, requests };
  }

  plain(maxOnus: number, maxWavelengths: number, shape: Partial<CycleShape> = {}) {
    return this.shaped({
      onus: this.between(0, maxOnus),
      wavelengths: this.between(1, maxWavelengths),
      access: this.pick(ACCESS_KINDS),
      sizes: this.pick(SIZE_KINDS),
      guardNs: this.pick([0, 77.17, 1000, 1000, 5000]),
      ...shape,
    });
  }

  /** Available times and tuning, each on half of the cycles. */
  any(maxOnus: number, maxWavelengths: number, shape: Partial<CycleShape> = {}) {
    const cycle = this.plain(maxOnus, maxWavelengths, shape);
    const someTimeNs = () => this.pick([0, 1, 10, 100]) * this.between(0, 1000);
    if (this.pick([true, false])) cycle.availableNs = range(cycle.wavelengths).map(someTimeNs);
    if (this.pick([true, false])) {
      cycle.tuningNs = someTimeNs();
      const lasersDiffer = this.between(0, 3) === 0;
      for (const request of cycle.requests) {
        const anywhere = range(cycle.wavelengths);
        const places = this.between(0, 9) === 0 ? anywhere : (request.eligible ?? anywhere);
        if (this.between(0, 9) > 0) request.tunedTo = this.pick(places);
        if (lasersDiffer) request.tuningNs = someTimeNs();
      }
    }
    return cycle;
  }

  private sizeNs(kind: (typeof SIZE_KINDS)[number], index: number) {
    const share = this.random.uniform();
    return {
      uniform: () => 1000 + share * 29_000,
      heavy: () => 1000 / share ** (1 / 1.1),
      equal: () => 9000,
      few: () => 1000 * this.between(1, 6),
      belowGuard: () => this.between(1, 900),
      oneHuge: () => (index === 0 ? 1e6 : this.between(1, 20_000)),
      extreme: () => 10 ** (share * 15 - 3),
      someIdle: () => (share < 0.4 ? 0 : this.between(1, 30_000)),
    }[kind]();
  }

  private eligible(kind: (typeof ACCESS_KINDS)[number], wavelengths: number): number[] {
    const all = range(wavelengths);
    const one = this.pick(all);
    return {
      full: () => all,
      random: () => all.filter((each) => each === one || this.random.uniform() < 0.4),
      pairs: () => [...new Set([one, (one + 1) % wavelengths])],
      nested: () => range(one + 1),
      migration: () => (this.random.uniform() < 0.6 ? [one] : all),
    }[kind]();
  }
}
