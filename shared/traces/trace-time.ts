import { formatSeconds } from '../format.ts';
import type { TraceSummary } from './trace.ts';

/** A moment of a trace, as a date where the trace has one. */
export function traceTime(
  { startEpochMs, timeZone = 'UTC' }: Pick<TraceSummary, 'startEpochMs' | 'timeZone'>,
  atS: number,
): string {
  const date = new Date((startEpochMs ?? NaN) + atS * 1000);
  if (Number.isNaN(date.getTime())) return formatSeconds(atS);
  return new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium', timeZone }).format(date);
}
