import { Random } from '../../random.ts';
import { GrantList } from '../core/grant-list.ts';
import type { Jobs } from '../core/jobs.ts';
import { NO_WAVELENGTH, type Schedule } from '../cycle.ts';
import type { SolvedPiece } from './split-programme.ts';

const MOVES_PER_PIECE = 12;

/** Sends each piece as early as it can after those before it in the list. Any order gives a valid schedule. */
export function sendInOrder(jobs: Jobs, pieces: SolvedPiece[]): Schedule {
  const { cycle } = jobs;
  const grants = new GrantList(pieces.length);
  const laserAt = cycle.tunedTo.slice();
  const laserFreeNs = new Float64Array(cycle.requestCount);
  grants.clear(cycle);
  for (const { job, wavelength, dataNs } of pieces) {
    const retunes = laserAt[job] !== wavelength && laserAt[job] !== NO_WAVELENGTH;
    grants.append(job, wavelength, laserFreeNs[job] + (retunes ? cycle.tuningNs[job] : 0), dataNs + cycle.guardNs);
    laserAt[job] = wavelength;
    laserFreeNs[job] = grants.freeNs[wavelength];
  }
  return grants;
}

/** Looks for an order in which no wavelength waits, by moving one piece at a time to another place in the list. */
export function shortestOrder(jobs: Jobs, pieces: SolvedPiece[], deadlineMs: number): Schedule {
  const random = new Random(1);
  const anyPlace = (): number => Math.floor(random.uniform() * pieces.length);
  let order = pieces;
  let shortest = sendInOrder(jobs, order);
  for (let move = 0; move < MOVES_PER_PIECE * pieces.length && performance.now() < deadlineMs; move++) {
    const trial = [...order];
    trial.splice(anyPlace(), 0, ...trial.splice(anyPlace(), 1));
    const schedule = sendInOrder(jobs, trial);
    if (schedule.makespanNs <= shortest.makespanNs) [order, shortest] = [trial, schedule];
  }
  return shortest;
}
