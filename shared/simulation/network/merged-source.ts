import { SILENCE } from '../../traffic/create-source.ts';
import type { ArrivalSource } from '../../traffic/source.ts';

const BATCH_LENGTH = 64;

interface Input {
  source: ArrivalSource;
  timeNs: Float64Array;
  frameBytes: Uint16Array;
  index: number;
}

function draw(input: Input): Input {
  input.source.fill(input.timeNs, input.frameBytes);
  input.index = 0;
  return input;
}

/** The arrivals of the few flows that share a queue, in order of time. */
export function mergeFlows(sources: readonly ArrivalSource[]): ArrivalSource {
  if (sources.length <= 1) return sources[0] ?? SILENCE;
  const inputs = sources.map((source) =>
    draw({ source, timeNs: new Float64Array(BATCH_LENGTH), frameBytes: new Uint16Array(BATCH_LENGTH), index: 0 }),
  );
  return {
    fill(timeNs, frameBytes) {
      for (let index = 0; index < timeNs.length; index++) {
        let first = inputs[0];
        for (const input of inputs) if (input.timeNs[input.index] < first.timeNs[first.index]) first = input;
        timeNs[index] = first.timeNs[first.index];
        frameBytes[index] = first.frameBytes[first.index];
        if (++first.index === BATCH_LENGTH) draw(first);
      }
    },
  };
}
