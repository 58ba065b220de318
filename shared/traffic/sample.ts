import { mbpsToBytesPerNs, NS_PER_S, rateMbps } from '../units.ts';
import { createSource } from './create-source.ts';
import { meanFrameBytes } from './frames.ts';
import type { GeneratorSpec } from './source.ts';

const STEPS = 200;
const MOST_FRAMES = 100_000;
const LONGEST_SAMPLE_S = 100;
const BATCH = 256;

/** A generator's rate over time, for a preview. The sample lasts a power of ten of seconds, and is quick to make. */
export function sampleRates(spec: GeneratorSpec): { stepS: number; mbps: number[] } {
  const framesPerS = (mbpsToBytesPerNs(spec.mbps) * NS_PER_S) / meanFrameBytes(spec.frames);
  const durationS = Math.min(LONGEST_SAMPLE_S, 10 ** Math.floor(Math.log10(MOST_FRAMES / framesPerS)));
  const horizonNs = durationS * NS_PER_S;
  const stepNs = horizonNs / STEPS;
  const context = { loadScale: 1, traces: new Map(), horizonNs, seed: 1, replication: 0, stream: 0 };
  const source = createSource(spec, { ...context, burstiness: 'assumed' });

  const mbps = new Array<number>(STEPS).fill(0);
  const timeNs = new Float64Array(BATCH);
  const frameBytes = new Uint16Array(BATCH);
  do {
    source.fill(timeNs, frameBytes);
    for (let i = 0; i < BATCH && timeNs[i] < horizonNs; i++) {
      mbps[Math.floor(timeNs[i] / stepNs)] += rateMbps(frameBytes[i], stepNs);
    }
  } while (timeNs[BATCH - 1] < horizonNs);
  return { stepS: durationS / STEPS, mbps };
}
