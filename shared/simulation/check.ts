import { InputError, type Problem } from '../errors.ts';
import { formatNs } from '../format.ts';
import type { Scenario } from '../study/scenario.ts';
import { maxGrantBytesOf, oneFrameGrantBytes } from './epon/grant-size.ts';
import { framingProblem } from './itu/check-frames.ts';
import { LineModel } from './network/line-model.ts';

function discoveryProblem({ dba: { discovery } }: Scenario): Problem | null {
  if (!discovery || discovery.windowNs <= discovery.periodNs / 2) return null;
  return {
    place: 'dba.discovery',
    path: ['dba', 'discovery'],
    message: `A window of ${formatNs(discovery.windowNs)} every ${formatNs(discovery.periodNs)} takes most of the line.`,
    remedy: 'Make the period at least twice the window.',
  };
}

function pollingProblem(scenario: Scenario): Problem | null {
  const line = new LineModel(scenario);
  if (line.reportBytes === 0) {
    const message = 'An EPON profile needs a REPORT, since each one starts the next poll.';
    return { place: 'profile.reportBytes', path: ['profile'], message, remedy: 'Give its length; 84 bytes is usual.' };
  }
  const neededBytes = oneFrameGrantBytes(scenario, line);
  if (scenario.dba.sizing === 'gated' || maxGrantBytesOf(scenario, line) >= neededBytes) return null;
  return {
    place: 'dba.maxGrantBytes',
    path: ['dba', 'maxGrantBytes'],
    message: `The largest grant, ${scenario.dba.maxGrantBytes} bytes, is smaller than one frame with its overhead and the REPORT.`,
    remedy: `Raise it to at least ${neededBytes}.`,
  };
}

/** Refuses a study that the line cannot serve: a grant too small for a frame, or guarantees above the capacity. */
export function checkSimulable(scenario: Scenario): void {
  const familyProblem = scenario.profile.family === 'itu' ? framingProblem : pollingProblem;
  const problem = discoveryProblem(scenario) ?? familyProblem(scenario);
  if (problem) throw new InputError(problem);
}
