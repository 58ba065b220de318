import type { SchedulerId } from '../../scheduling/ids.ts';
import type { CellRunner } from '../../simulation/cell.ts';
import { mbpsToBytesPerNs, NS_PER_S } from '../../units.ts';
import { totalMbps } from '../load.ts';
import { type Probe, runProbe, type Runs, type Subject } from './probe.ts';
import type { Precision } from './refine.ts';

/** Work is counted in simulated frames, never in time, so that a search gives the same answer on every machine. */
export interface Stage extends Precision {
  workPerProbe: number;
  replications: number;
}

export const STAGES = {
  scout: { workPerProbe: 3e5, replications: 1, tolerance: 0.04, firstStep: 0, extraProbes: 4 },
  coarse: { workPerProbe: 2.2e6, replications: 4, tolerance: 0.012, firstStep: 0.05, extraProbes: 3 },
  fine: { workPerProbe: 1e7, replications: 6, tolerance: 0.006, firstStep: 0.008, extraProbes: 2 },
} satisfies Record<string, Stage>;

/** Shorter runs would hold too few polling cycles and frames. */
const SHORTEST_RUN_S = 0.03;
const LONGEST_RUN_S = 60;

/** What scheduling and sending one burst costs, in frames. */
const BURST_WORK: Partial<Record<SchedulerId, number>> = { best: 40, matching: 40, rounding: 20, multifit: 10 };
const USUAL_BURST_WORK = 4;

/** What a search draws on. */
export interface SearchContext {
  runCell: CellRunner;
  /** Multiplies the work of every probe. */
  effort: number;
  onWork: (work: number) => void;
}

/** The work of one simulated second at a load, judged by a probe nearby. */
export function workPerSecond({ scenario, variant }: Subject, loadScale: number, nearby: Probe): number {
  const bytesPerS = mbpsToBytesPerNs(totalMbps(scenario.onus) * loadScale) * NS_PER_S;
  // Interleaved polling has no cycle to schedule.
  const burstWork = variant.polling === 'interleaved' ? 1 : (BURST_WORK[variant.scheduler] ?? USUAL_BURST_WORK);
  return bytesPerS / (nearby.meanFrameBytes ?? Infinity) + nearby.burstsPerS * burstWork;
}

function runsFor({ workPerProbe, replications }: Stage, workPerS: number, effort: number): Runs {
  const affordableS = (workPerProbe * effort) / workPerS / replications;
  return { replications, seconds: Math.min(LONGEST_RUN_S, Math.max(SHORTEST_RUN_S, affordableS)) };
}

export async function probeFor(
  stage: Stage,
  subject: Subject,
  loadScale: number,
  workPerS: number,
  context: SearchContext,
): Promise<Probe> {
  const probe = await runProbe(subject, loadScale, runsFor(stage, workPerS, context.effort), context.runCell);
  context.onWork(stage.workPerProbe);
  return probe;
}
