export interface FrameShare {
  bytes: number;
  share: number;
}

export interface BurstModel {
  hurst: number;
  burstBytes: number;
  /** `null` is 1 Gb/s or twice the mean, whichever is higher. */
  peakMbps: number | null;
}

/** All that is needed to make one flow's arrivals, as plain data. */
export type SourceSpec =
  | { model: 'poisson' | 'cbr'; mbps: number; frames: FrameShare[] }
  | { model: 'self-similar'; mbps: number; frames: FrameShare[]; burst: BurstModel }
  | { model: 'replay'; traceId: string; sourceIndices: number[] | null; copies: number; shifted: boolean }
  | {
      model: 'volumes';
      traceId: string;
      sourceIndices: number[] | null;
      window: { startS: number; durationS: number };
      scale: number;
      frames: FrameShare[];
      burst: BurstModel;
    };

/** `smooth` fills flows and intervals with Poisson arrivals, in place of their burst model. */
export type Burstiness = 'assumed' | 'smooth';

/** An endless stream of frames. It hands them over in batches, which keeps indirect calls out of the hot loop. */
export interface ArrivalSource {
  /** Fills both arrays with the next arrivals, in order of time. Once there are no more, times are `Infinity`. */
  fill(timeNs: Float64Array, frameBytes: Uint16Array): void;
}
