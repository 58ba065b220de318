import { Random } from '../random.ts';
import { mean } from '../statistics.ts';
import type { TraceLibrary } from '../traces/trace.ts';
import { NS_PER_S } from '../units.ts';
import { FrameSampler, SMALLEST_FRAME_BYTES } from './frames.ts';
import { peakMbpsOf, SummedBursts } from './on-off.ts';
import { PacedSource } from './paced.ts';
import { packetLoop } from './packet-loop.ts';
import { PoissonSource } from './poisson.ts';
import { foldsFor, ReplaySource } from './replay.ts';
import type { ArrivalSource, Burstiness, GeneratorSpec, ReplaySpec, SourceSpec, VolumesSpec } from './source.ts';
import { VaryingRate } from './varying-rate.ts';

export interface SourceContext {
  loadScale: number;
  burstiness: Burstiness;
  traces: TraceLibrary;
  /** The whole run, with its warm-up. Self-similar traffic meets its mean over this time, and may repeat after it. */
  horizonNs: number;
  seed: number;
  replication: number;
  /** A whole number from 0 that no other flow of the study has. */
  stream: number;
}

/** The stream from which flows that keep in step draw their shifts. */
const COMMON_STREAM = -1;
/** A rate or share of a copy so small that it would send nothing in any run, while its gaps could overflow. */
const NEGLIGIBLE = 1e-15;

export const SILENCE: ArrivalSource = {
  fill(timeNs, frameBytes) {
    timeNs.fill(Infinity);
    frameBytes.fill(SMALLEST_FRAME_BYTES);
  },
};

/** Times, lengths and shifts each have a stream, so that arrivals do not depend on the size of the batches. */
function streamsOf(
  { seed, replication, stream }: SourceContext,
  shifted = true,
): Record<'times' | 'lengths' | 'shifts', Random> {
  return {
    times: new Random(seed, replication, stream, 0),
    lengths: new Random(seed, replication, stream, 1),
    shifts: new Random(seed, replication, shifted ? stream : COMMON_STREAM, 2),
  };
}

function generatedSource(spec: GeneratorSpec, context: SourceContext): ArrivalSource {
  const mbps = spec.mbps * context.loadScale;
  if (mbps < NEGLIGIBLE) return SILENCE;
  const { times, lengths } = streamsOf(context);
  const frames = new FrameSampler(spec.frames, lengths);
  switch (spec.model) {
    case 'poisson':
      return new PoissonSource(mbps, frames, times);
    case 'cbr':
      return new PacedSource(mbps, frames);
    case 'self-similar': {
      const peakMbps = peakMbpsOf(spec.burst, mbps);
      const bursts = new SummedBursts({ ...spec.burst, mbps, peakMbps, horizonNs: context.horizonNs }, times);
      return new PacedSource(peakMbps, frames, bursts);
    }
  }
}

function replaySource(spec: ReplaySpec, context: SourceContext): ArrivalSource {
  const trace = context.traces.get(spec.traceId);
  if (trace?.kind !== 'packets') throw new Error(`The capture ${spec.traceId} was not loaded.`);
  const copies = spec.copies * context.loadScale;
  if (copies < NEGLIGIBLE) return SILENCE;
  const folds = foldsFor(copies);
  const loop = packetLoop(trace, spec.sourceIndices, folds);
  const { times, shifts } = streamsOf(context, spec.shifted);
  return loop.length === 0 ? SILENCE : new ReplaySource(loop, copies / folds, shifts, times);
}

const PHASE_STRATA = 5;

/**
 * Where a run enters a window that is far longer than itself. Each five replications take its fifths in a random order,
 * which keeps their load near its mean. Within one replication, the flows' phases are still independent.
 */
function windowPhase({ seed, replication, stream }: SourceContext, shifted: boolean, shifts: Random): number {
  const order = new Random(seed, Math.floor(replication / PHASE_STRATA), shifted ? stream : COMMON_STREAM, 3);
  const ranks = Array.from({ length: PHASE_STRATA }, () => order.uniform());
  const stratum = ranks.filter((rank) => rank < ranks[replication % PHASE_STRATA]).length;
  return (stratum + shifts.uniform()) / PHASE_STRATA;
}

function volumesSource(spec: VolumesSpec, context: SourceContext): ArrivalSource {
  const { stepMbps, stepS, burst } = spec;
  const mbps = context.loadScale * mean(stepMbps);
  if (mbps < NEGLIGIBLE) return SILENCE;
  const { times, lengths, shifts } = streamsOf(context, spec.shifted);
  const frames = new FrameSampler(spec.frames, lengths);
  const rate = new VaryingRate(stepMbps, stepS * NS_PER_S, windowPhase(context, spec.shifted, shifts));
  if (context.burstiness === 'smooth') return rate.applyToFrames(new PoissonSource(mbps, frames, times));

  const peakMbps = peakMbpsOf(burst, context.loadScale * Math.max(...stepMbps));
  const bursts = new SummedBursts(
    { ...burst, mbps, peakMbps, horizonNs: rate.steadyTimeUntil(context.horizonNs) },
    times,
  );
  return new PacedSource(peakMbps, frames, rate.applyToBursts(bursts));
}

export function createSource(spec: SourceSpec, context: SourceContext): ArrivalSource {
  if (spec.model === 'replay') return replaySource(spec, context);
  return spec.model === 'volumes' ? volumesSource(spec, context) : generatedSource(spec, context);
}
