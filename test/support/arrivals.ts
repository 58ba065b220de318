import type { PacketTrace, VolumeTrace } from '../../shared/traces/trace.ts';
import { createSource, type SourceContext } from '../../shared/traffic/create-source.ts';
import type { SourceSpec } from '../../shared/traffic/source.ts';

export const sum = (values: ArrayLike<number>) => Array.from(values).reduce((total, value) => total + value, 0);
export const mean = (values: ArrayLike<number>) => sum(values) / values.length;

export function variance(values: ArrayLike<number>) {
  const centre = mean(values);
  return sum(Array.from(values, (value) => (value - centre) ** 2)) / (values.length - 1);
}

export function sourceFor(spec: SourceSpec, durationS: number, context: Partial<SourceContext> = {}) {
  const defaults = { loadScale: 1, traces: new Map(), horizonNs: durationS * 1e9, seed: 1, replication: 0, stream: 0 };
  return createSource(spec, { ...defaults, burstiness: 'assumed', ...context });
}

/** Every frame of a run, which must come in order of time. */
export function arrivals(spec: SourceSpec, durationS: number, context: Partial<SourceContext> = {}, batch = 128) {
  const source = sourceFor(spec, durationS, context);
  const [batchTimeNs, batchBytes] = [new Float64Array(batch), new Uint16Array(batch)];
  const timeNs: number[] = [];
  const bytes: number[] = [];
  for (;;) {
    source.fill(batchTimeNs, batchBytes);
    for (let i = 0; i < batch; i++) {
      if (!(batchTimeNs[i] >= (timeNs.at(-1) ?? 0))) throw new Error(`${batchTimeNs[i]} came after ${timeNs.at(-1)}.`);
      if (batchTimeNs[i] >= durationS * 1e9) return { timeNs, bytes, mbps: (sum(bytes) * 8) / durationS / 1e6 };
      timeNs.push(batchTimeNs[i]);
      bytes.push(batchBytes[i]);
    }
  }
}

export function bytesInBins(
  { timeNs, bytes }: { timeNs: number[]; bytes: number[] },
  durationS: number,
  count: number,
) {
  const bins = new Array<number>(count).fill(0);
  timeNs.forEach((time, i) => (bins[Math.floor((time / 1e9 / durationS) * count)] += bytes[i]));
  return bins;
}

/** The variance-time estimate: the variance of a sum over m bins grows as m^(2H). It stops at 64 sums. */
export function hurstByVariance(bins: number[]) {
  const logVariances = [];
  for (let sums = bins; sums.length >= 64;) {
    logVariances.push(Math.log2(variance(sums)));
    const halves = sums;
    sums = Array.from({ length: halves.length >> 1 }, (_, i) => halves[2 * i] + halves[2 * i + 1]);
  }
  const octaves = logVariances.map((_, octave) => octave - (logVariances.length - 1) / 2);
  return sum(logVariances.map((y, i) => y * octaves[i])) / sum(octaves.map((x) => x * x)) / 2;
}

function numberSources(names: string[]) {
  const sourceNames = [...new Set(names)];
  return { sourceNames, source: Uint32Array.from(names, (name) => sourceNames.indexOf(name)), startEpochMs: null };
}

export function packetTrace(
  packets: [timeS: number, bytes: number, source?: string][],
  bothDirections = false,
): PacketTrace {
  return {
    kind: 'packets',
    ...numberSources(packets.map(([, , name = '10.0.0.1']) => name)),
    timeNs: Float64Array.from(packets, ([timeS]) => Math.round(timeS * 1e9)),
    frameBytes: Uint32Array.from(packets, ([, bytes]) => bytes),
    bothDirections,
  };
}

export function volumeTrace(
  kind: VolumeTrace['kind'],
  records: [startS: number, durationS: number, mbps: number, source?: string][],
): VolumeTrace {
  const sorted = records.toSorted((a, b) => a[0] - b[0]);
  return {
    kind,
    ...numberSources(sorted.map(([, , , name = 'port']) => name)),
    startS: Float64Array.from(sorted, ([startS]) => startS),
    durationS: Float64Array.from(sorted, ([, durationS]) => durationS),
    bytes: Float64Array.from(sorted, ([, durationS, mbps]) => (mbps * (durationS || 1) * 1e6) / 8),
  };
}
