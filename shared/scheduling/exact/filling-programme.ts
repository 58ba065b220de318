import type { GLPK } from 'glpk.js/node';
import { IntegerProgramme, type Term } from './integer-programme.ts';
import type { Filling, Packing, PackingAnswer } from './packing.ts';

/** Larger programmes take glpk.js longer than this to load and presolve, whatever its time limit. */
const FILLINGS_PER_MS = 60;
const MOST_FILLINGS = 30_000;
const STEPS_PER_FILLING = 200;

/**
 * Packing as an integer programme over whole fillings of a wavelength (Gilmore and Gomory). Where wavelengths hold few
 * jobs, its relaxation refutes cycles that branch and bound cannot. All its coefficients are small whole numbers, so
 * the solver's tolerances cannot make it accept or refuse the wrong cycle.
 */
export function packByFillings(glpk: GLPK, packing: Packing, capacityNs: number, deadlineMs: number): PackingAnswer {
  const groups = packing.isUniform ? [packing.wavelengths] : packing.wavelengths.map((wavelength) => [wavelength]);
  const limit = Math.min(MOST_FILLINGS, (deadlineMs - performance.now()) * FILLINGS_PER_MS);
  const fillings = listFillings(
    packing,
    groups.map(([first]) => first),
    capacityNs,
    limit,
  );
  if (!fillings) return 'unknown';

  const programme = new IntegerProgramme(glpk);
  const uses = fillings.map((_, index): Term => [1, programme.integer(`filling${index}`)]);
  const places = packing.kinds.map((): Term[] => []);
  fillings.forEach(({ kinds }, index) => kinds.forEach((kind) => places[kind].push(uses[index])));
  if (places.some((terms) => terms.length === 0)) return 'impossible';
  places.forEach((terms, kind) => programme.atLeast(terms, packing.kinds[kind].jobs.length));
  for (const group of groups) {
    programme.atMost(
      uses.filter((_, index) => fillings[index].wavelength === group[0]),
      group.length,
    );
  }

  const result = programme.minimise([], deadlineMs);
  if (!('values' in result)) return result.status === 'infeasible' ? 'impossible' : 'unknown';
  const chosen = fillings.flatMap((filling, index) =>
    Array<Filling>(Math.round(result.values[uses[index][1]])).fill(filling),
  );
  return groups.flatMap((group) =>
    chosen
      .filter(({ wavelength }) => wavelength === group[0])
      .map(({ kinds }, at) => ({ wavelength: group[at], kinds })),
  );
}

/** Every filling to which no job can be added and that wastes no more than the cycle can spare, unless too many. */
function listFillings(
  packing: Packing,
  wavelengths: number[],
  capacityNs: number,
  limit: number,
): Filling[] | undefined {
  const { kinds } = packing;
  const slackNs = packing.slackNs(capacityNs);
  const left = kinds.map((kind) => kind.jobs.length);
  const fillings: Filling[] = [];
  let stepsLeft = limit * STEPS_PER_FILLING;

  const fits = (kind: number, filling: Filling, roomNs: number): boolean => {
    stepsLeft -= packing.joinCost(filling);
    return left[kind] > 0 && kinds[kind].sizeNs <= roomNs && packing.mayJoin(kind, filling, capacityNs);
  };
  const extend = (filling: Filling, from: number, roomNs: number): boolean => {
    if (roomNs <= slackNs && kinds.findLastIndex((_, kind) => fits(kind, filling, roomNs)) < 0) {
      fillings.push({ wavelength: filling.wavelength, kinds: [...filling.kinds] });
    }
    for (let kind = from; kind < kinds.length; kind++) {
      if (stepsLeft < 0 || fillings.length > limit) return false;
      if (!fits(kind, filling, roomNs)) continue;
      left[kind]--;
      filling.kinds.push(kind);
      if (!extend(filling, kind, roomNs - kinds[kind].sizeNs)) return false;
      filling.kinds.pop();
      left[kind]++;
    }
    return true;
  };
  const listedAll = wavelengths.every((wavelength) =>
    extend({ wavelength, kinds: [] }, 0, packing.roomNs(wavelength, capacityNs)),
  );
  return listedAll ? fillings : undefined;
}
