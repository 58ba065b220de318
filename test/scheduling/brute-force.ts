import type { CycleInput, CycleRequest } from '../../shared/scheduling/cycle-file.ts';
import { range } from '../support/random-cycles.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const activeRequests = (cycle: CycleInput) => cycle.requests.filter(({ ns }) => ns > 0);
const eligibleOf = (cycle: CycleInput, request: CycleRequest) => request.eligible ?? range(cycle.wavelengths);

function nonEmptySubsets(items: number[]) {
  return range(2 ** items.length - 1).map((bits) => items.filter((_, at) => (bits + 1) & (1 << at)));
}

/** The least cost over every way to take one choice from each list. */
function leastOver<Choice>(lists: Choice[][], cost: (chosen: Choice[]) => number, chosen: Choice[] = []): number {
  if (chosen.length === lists.length) return cost(chosen);
  return Math.min(...lists[chosen.length].map((choice) => leastOver(lists, cost, [...chosen, choice])));
}

/** For every unsplit assignment, the ends of the bursts when each wavelength sends in the order of `compare`. */
function leastUnsplit(
  cycle: CycleInput,
  compare: (a: { ns: number; readyNs: number }, b: { ns: number; readyNs: number }) => number,
  cost: (endsNs: number[]) => number,
) {
  const choices = activeRequests(cycle).map((request) =>
    eligibleOf(cycle, request).map((wavelength) => ({
      wavelength,
      ns: request.ns + (cycle.guardNs ?? 0),
      readyNs: (request.tunedTo ?? wavelength) === wavelength ? 0 : (request.tuningNs ?? cycle.tuningNs ?? 0),
    })),
  );
  return leastOver(choices, (bursts) => {
    const freeNs = range(cycle.wavelengths).map((wavelength) => cycle.availableNs?.[wavelength] ?? 0);
    const send = ({ wavelength, ns, readyNs }: (typeof bursts)[number]) =>
      (freeNs[wavelength] = Math.max(freeNs[wavelength], readyNs) + ns);
    return cost(bursts.toSorted(compare).map(send));
  });
}

export function unsplitOptimumNs(cycle: CycleInput) {
  return leastUnsplit(
    cycle,
    (a, b) => a.readyNs - b.readyNs,
    (endsNs) => Math.max(0, ...endsNs),
  );
}

/** Without tuning. */
export function leastSumOfEndsNs(cycle: CycleInput) {
  return leastUnsplit(cycle, (a, b) => a.ns - b.ns, sum);
}

/** C0, by trying every set of wavelengths. */
export function c0Ns(cycle: CycleInput) {
  const requests = activeRequests(cycle);
  const sizeNs = (request: CycleRequest) => request.ns + (cycle.guardNs ?? 0);
  const levels = nonEmptySubsets(range(cycle.wavelengths)).map((set) => {
    const inside = requests.filter((request) => eligibleOf(cycle, request).every((each) => set.includes(each)));
    return sum(inside.map(sizeNs)) / set.length;
  });
  return Math.max(...levels, ...requests.map(sizeNs));
}

/**
 * Over every choice of wavelengths for each request, the shortest cycle that holds its guards and data (Hall's
 * condition). No split schedule is shorter, and on two wavelengths one is as short. Without tuning or available times.
 */
export function splitBoundNs(cycle: CycleInput) {
  const { guardNs = 0 } = cycle;
  const requests = activeRequests(cycle);
  const sets = nonEmptySubsets(range(cycle.wavelengths));
  const choices = requests.map((request) => nonEmptySubsets(eligibleOf(cycle, request)));
  return leastOver(choices, (used) => {
    const neededOn = (set: number[]) =>
      used.map((own, at) => {
        const piecesInside = own.filter((each) => set.includes(each)).length;
        return piecesInside * guardNs + (piecesInside === own.length ? requests[at].ns : 0);
      });
    const busyNs = used.map((own, at) => requests[at].ns + own.length * guardNs);
    return Math.max(...busyNs, ...sets.map((set) => sum(neededOn(set)) / set.length));
  });
}
