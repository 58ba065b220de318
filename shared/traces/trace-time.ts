import { formatSeconds } from '../format.ts';
import type { TraceSummary } from './trace.ts';

/**
 * A moment of a trace, as a date where the trace has one. Times that name no zone are read as UTC, so UTC shows them
 * as the file wrote them.
 */
export function traceTime({ startEpochMs }: Pick<TraceSummary, 'startEpochMs'>, atS: number, timeZone = 'UTC'): string {
  const date = new Date((startEpochMs ?? NaN) + atS * 1000);
  if (Number.isNaN(date.getTime())) return formatSeconds(atS);
  return new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium', timeZone }).format(date);
}
