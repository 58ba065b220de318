import { mean } from '../../statistics.ts';
import type { MeasuredTime } from './measured-time.ts';
import { HISTORY_STEPS, type QueueHistory } from './queue-meter.ts';

const QUARTER = HISTORY_STEPS / 4;
/** Each quarter of the run must bring at least this share of the whole rise, which a passing burst does not. */
const MIN_SHARE_OF_RISE = 0.05;
/** A rise of a few frames is chance. */
const MIN_RISE_BYTES = 16_000;
/** A small buffer is emptied by every grant, so it shows that it is full by what it loses. */
const HEAVY_LOSS = 0.1;

/** The history of several queues together. */
export function sumHistories(histories: readonly QueueHistory[]): QueueHistory {
  const add = (name: keyof QueueHistory): Float64Array =>
    Float64Array.from({ length: HISTORY_STEPS + 1 }, (_, step) =>
      histories.reduce((total, history) => total + history[name][step], 0),
    );
  return { offeredBytes: add('offeredBytes'), droppedBytes: add('droppedBytes'), carriedBytes: add('carriedBytes') };
}

/** The bytes waiting or on the fibre at the end of each step, for each quarter of the measured time. */
function backlogByQuarter({ offeredBytes, droppedBytes, carriedBytes }: QueueHistory): number[][] {
  const backlog = Array.from(offeredBytes, (offered, step) => offered - droppedBytes[step] - carriedBytes[step]);
  return [0, 1, 2, 3].map((quarter) => backlog.slice(1 + quarter * QUARTER, 1 + (quarter + 1) * QUARTER));
}

function dropsSince({ droppedBytes }: QueueHistory, step: number): boolean {
  return droppedBytes[HISTORY_STEPS] > droppedBytes[step];
}

/** Whether the backlog has risen by at least half of what steady growth since time 0 would have added. */
export function hasRisen(history: QueueHistory, { fromNs, toNs }: MeasuredTime): boolean {
  const [first, , , last] = backlogByQuarter(history).map(mean);
  const quarterNs = (toNs - fromNs) / 4;
  const steadyRise = (last * 3 * quarterNs) / (toNs - quarterNs / 2);
  return last - first > Math.max(MIN_RISE_BYTES, steadyRise / 2);
}

/** Whether the backlog rose all through the run, or until buffers overflowed. */
export function keepsGrowing(history: QueueHistory, time: MeasuredTime): boolean {
  const quarters = backlogByQuarter(history);
  const [first, second, third, last] = quarters.map(mean);
  const minStep = (last - first) * MIN_SHARE_OF_RISE;
  const minLastStep = dropsSince(history, 3 * QUARTER) ? -minStep : minStep;
  const risesSteadily = second - first > minStep && third - second > minStep && last - third > minLastStep;
  const neverFallsBack =
    Math.min(...quarters[2], ...quarters[3]) > first && Math.min(...quarters[3]) > Math.max(...quarters[0]);
  return risesSteadily && neverFallsBack && hasRisen(history, time);
}

/** Whether a queue overflowed, and stayed full, through the second half of the run. */
export function staysFull(history: QueueHistory, bufferBytes: number): boolean {
  const { offeredBytes, droppedBytes } = history;
  const half = HISTORY_STEPS / 2;
  if (!dropsSince(history, half)) return false;
  let lossySteps = 0;
  for (let step = half; step < HISTORY_STEPS; step++) {
    const dropped = droppedBytes[step + 1] - droppedBytes[step];
    if (dropped > HEAVY_LOSS * (offeredBytes[step + 1] - offeredBytes[step])) lossySteps++;
  }
  const [, , third, last] = backlogByQuarter(history).map(mean);
  return Math.min(third, last) > bufferBytes / 2 || lossySteps >= 0.75 * half;
}
