import type { PacketTrace } from '../traces/trace.ts';
import { NS_PER_S, rateMbps } from '../units.ts';
import { FULL_FRAME_BYTES, SMALLEST_FRAME_BYTES } from './frames.ts';
import { TraceCache } from './trace-cache.ts';

export const LONGEST_SILENCE_NS = 10 * NS_PER_S;
/** A full frame with two VLAN tags and PPPoE fits. Anything longer was joined up by the capturing host's offload. */
export const LONGEST_REAL_FRAME_BYTES = 1536;
/** What each frame cut from a giant carries of it. The rest is Ethernet, IPv4 and TCP headers, which repeat. */
export const SEGMENT_BYTES = 1460;
const SEGMENT_HEADER_BYTES = FULL_FRAME_BYTES - SEGMENT_BYTES;

/** The bytes of the Ethernet frames that a captured packet becomes. */
function bytesAsFrames(packetBytes: number): number {
  if (packetBytes <= LONGEST_REAL_FRAME_BYTES) return Math.max(packetBytes, SMALLEST_FRAME_BYTES);
  const fullFrames = Math.ceil((packetBytes - SEGMENT_HEADER_BYTES) / SEGMENT_BYTES) - 1;
  return fullFrames * FULL_FRAME_BYTES + Math.max(packetBytes - fullFrames * SEGMENT_BYTES, SMALLEST_FRAME_BYTES);
}

export interface Timing {
  /** From the first packet of one lap to that of the next. */
  periodNs: number;
  /** What a silence is cut to, and what joins two laps: the mean gap. */
  jointNs: number;
  silences: number;
  /** Whether the packets have no spacing to tell a rate by. They are then repeated each second. */
  instantaneous: boolean;
}

export interface CaptureSurvey extends Timing {
  packetsBySource: Uint32Array;
  bytesBySource: Float64Array;
  largestFrameBySource: Uint16Array;
}

function timingOf({ timeNs }: PacketTrace): Timing {
  let activeNs = 0;
  let silences = 0;
  for (let i = 1; i < timeNs.length; i++) {
    const gapNs = timeNs[i] - timeNs[i - 1];
    if (gapNs > LONGEST_SILENCE_NS) silences++;
    else activeNs += gapNs;
  }
  const instantaneous = activeNs === 0;
  const jointNs = instantaneous ? NS_PER_S : activeNs / (timeNs.length - 1 - silences);
  return { periodNs: activeNs + (silences + 1) * jointNs, jointNs, silences, instantaneous };
}

const surveys = new TraceCache<CaptureSurvey>(1);

/** Silences are those of the whole capture: a pause of one source, while others send, is part of its traffic. */
export function surveyCapture(trace: PacketTrace): CaptureSurvey {
  return surveys.get(trace, null, () => {
    const { source, frameBytes, sourceNames } = trace;
    const packetsBySource = new Uint32Array(sourceNames.length);
    const bytesBySource = new Float64Array(sourceNames.length);
    const largestFrameBySource = new Uint16Array(sourceNames.length).fill(SMALLEST_FRAME_BYTES);
    for (let i = 0; i < source.length; i++) {
      const from = source[i];
      const largestFrame = frameBytes[i] > LONGEST_REAL_FRAME_BYTES ? FULL_FRAME_BYTES : frameBytes[i];
      packetsBySource[from]++;
      bytesBySource[from] += bytesAsFrames(frameBytes[i]);
      largestFrameBySource[from] = Math.max(largestFrameBySource[from], largestFrame);
    }
    return { ...timingOf(trace), packetsBySource, bytesBySource, largestFrameBySource };
  });
}

/** What one copy of the given sources offers. `null` is all of them. */
export function replayLoad(trace: PacketTrace, sources: number[] | null): { mbps: number; largestFrameBytes: number } {
  const { bytesBySource, largestFrameBySource, periodNs } = surveyCapture(trace);
  let bytes = 0;
  let largestFrameBytes = SMALLEST_FRAME_BYTES;
  for (const source of sources ?? bytesBySource.keys()) {
    bytes += bytesBySource[source];
    largestFrameBytes = Math.max(largestFrameBytes, largestFrameBySource[source]);
  }
  return { mbps: rateMbps(bytes, periodNs), largestFrameBytes };
}
