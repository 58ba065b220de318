import { formatBytes, formatNumber, formatRate } from '../format.ts';
import type { TraceLibrary } from '../traces/trace.ts';
import { toFrameShares } from '../traffic/frames.ts';
import { DEFAULT_BURST_MODEL, DEFAULT_PEAK_MBPS } from '../traffic/on-off.ts';
import { expandPreset, type GeneratedTraffic, TRAFFIC_PRESETS } from '../traffic/presets.ts';
import type { BurstModel } from '../traffic/source.ts';
import type { TimeWindow } from '../traffic/volume-window.ts';
import { errorAt, type Path } from '../validation/problem.ts';
import type { Notes } from './notes.ts';
import type { ScenarioFlow } from './scenario.ts';
import type { TraceTraffic, Traffic } from './traffic-schema.ts';

/** One ONU's share of a traffic entry. */
export type OnuTraffic = Omit<ScenarioFlow, 'classIndex'>;

/** A traffic entry's surroundings. */
export interface TrafficContext {
  path: Path;
  groupName: string;
  count: number;
  tierMbps: number | null;
  traces: TraceLibrary;
  /** By trace ID, for flows and intervals. */
  defaultWindows: ReadonlyMap<string, TimeWindow>;
  notes: Notes;
}

type BurstFields = Pick<TraceTraffic, 'hurst' | 'burstBytes' | 'peakMbps'>;

/** Fills in the defaults, and names the model among the assumptions. */
export function resolveBurstModel(given: BurstFields, { tierMbps, notes }: TrafficContext): BurstModel {
  const { hurst = DEFAULT_BURST_MODEL.hurst, burstBytes = DEFAULT_BURST_MODEL.burstBytes, peakMbps } = given;
  const defaultPeak =
    tierMbps === null ? `${formatRate(DEFAULT_PEAK_MBPS)} or twice the mean, whichever is higher` : "the tier's rate";
  notes.assumptions.add(
    `Self-similar traffic with a Hurst parameter of ${formatNumber(hurst)} and bursts of ${formatBytes(burstBytes)} on average, sent at ${peakMbps === undefined ? defaultPeak : formatRate(peakMbps)}.`,
  );
  return { hurst, burstBytes, peakMbps: peakMbps ?? tierMbps };
}

function resolveGenerator(traffic: GeneratedTraffic, context: TrafficContext): OnuTraffic {
  const { model, mbps } = traffic;
  const frames = toFrameShares(traffic.frameBytes);
  if (model !== 'self-similar') return { meanMbps: mbps, source: { model, mbps, frames } };
  if (traffic.peakMbps !== undefined && traffic.peakMbps < mbps) {
    throw errorAt(
      [...context.path, 'peakMbps'],
      `Bursts at ${formatRate(traffic.peakMbps)} cannot make a mean of ${formatRate(mbps)}.`,
      'Give a peak above the mean, or leave it out.',
    );
  }
  return { meanMbps: mbps, source: { model, mbps, frames, burst: resolveBurstModel(traffic, context) } };
}

/** A generator or a preset, which is the same for each ONU of its group. */
export function resolveGenerated(traffic: Exclude<Traffic, TraceTraffic>, context: TrafficContext): OnuTraffic {
  if (traffic.model !== 'preset') return resolveGenerator(traffic, context);
  const generator = expandPreset(traffic);
  if (traffic.mbps === undefined) {
    const { label } = TRAFFIC_PRESETS[traffic.preset];
    context.notes.assumptions.add(
      `The preset "${label}" offers ${formatRate(generator.mbps)} for each ONU: a starting point, not a measurement.`,
    );
  }
  return resolveGenerator(generator, context);
}
