import { Allocation, pieceIndex, SPLIT } from '../core/allocation.ts';
import { GrantList } from '../core/grant-list.ts';
import { Jobs } from '../core/jobs.ts';
import { lowestWavelength } from '../core/masks.ts';
import type { Schedule } from '../cycle.ts';
import type { SchedulerDefinition } from '../definition.ts';
import { paperBoundNs } from '../lower-bound.ts';
import {
  algorithm1WrapAround,
  algorithm2SupplementChains,
  algorithm3SupplementForest,
  dropEmptyPieces,
} from '../splitting/algorithms.ts';
import { PreemptionForest } from '../splitting/forest.ts';
import { Relaxation } from '../splitting/relaxation.ts';
import { SplitRepair } from '../splitting/split-repair.ts';

export const preemptive: SchedulerDefinition = {
  label: 'Preemptive',
  summary: 'Splits a few requests across wavelengths so that all end together, as Zhang and Ansari propose.',
  guarantee: 'Within (m − 1)/m of a guard of the lower bound: always under full access, nearly always otherwise.',
  splits: true,
  forSimulation: true,
  create(maxRequests) {
    const jobs = new Jobs(maxRequests);
    const schedule = splitAndSupplement(jobs);
    return (cycle) => {
      jobs.readLongestFirst(cycle);
      return schedule();
    };
  },
};

export function splitAndSupplement(jobs: Jobs): () => Schedule {
  const allocation = new Allocation(jobs.order.length);
  const grants = new GrantList(jobs.order.length);
  const relaxation = new Relaxation(jobs);
  const forest = new PreemptionForest();
  const repair = new SplitRepair(jobs);
  return () => {
    const { guardNs, wavelengthCount } = jobs.cycle;
    if (jobs.fullAccess && jobs.startTogether()) {
      algorithm1WrapAround(jobs, allocation);
      algorithm2SupplementChains(allocation, guardNs);
      dropEmptyPieces(allocation, jobs);
      return sendWrapped(jobs, allocation, grants);
    }
    const levelNs = relaxation.solve(allocation);
    algorithm3SupplementForest(allocation, forest, guardNs);
    dropEmptyPieces(allocation, jobs);
    return repair.schedule(allocation, paperBoundNs(levelNs, wavelengthCount, guardNs));
  };
}

/**
 * A split job opens one wavelength and closes the one before it, as in Algorithm 1. The two pieces never overlap: with
 * the longest jobs first, one too long for that follows others as long, so its closing piece is empty and was dropped.
 */
function sendWrapped(jobs: Jobs, allocation: Allocation, grants: GrantList): Schedule {
  const { splitCount, splitJob, splitMask, pieceNs, wavelengthOf } = allocation;
  grants.clear(jobs.cycle);
  for (let split = 0; split < splitCount; split++) {
    const opened = lowestWavelength(splitMask[split]) + 1;
    grants.append(splitJob[split], opened, 0, pieceNs[pieceIndex(split, opened)]);
  }
  for (let rank = 0; rank < jobs.count; rank++) {
    const job = jobs.order[rank];
    if (wavelengthOf[job] !== SPLIT) grants.append(job, wavelengthOf[job], 0, jobs.sizeNs[job]);
  }
  for (let split = 0; split < splitCount; split++) {
    const closed = lowestWavelength(splitMask[split]);
    const openingEndNs = grants.endNs[split];
    grants.append(splitJob[split], closed, openingEndNs, pieceNs[pieceIndex(split, closed)]);
  }
  return grants;
}
