import { sourceMatcher } from '../traces/sources.ts';
import type { TraceData } from '../traces/trace.ts';
import { TraceCache } from './trace-cache.ts';

const MOST_CACHED_MATCHES = 1e6;
const matches = new TraceCache<number[]>(MOST_CACHED_MATCHES, (sources) => 1 + sources.length);
const indexes = new TraceCache<Map<string, number>>(1);

function matchesOf(trace: TraceData, selector: string): number[] {
  const { sourceNames } = trace;
  // Thousands of ONUs may each name one of thousands of sources, which must not take a search each.
  const named = indexes
    .get(trace, null, () => new Map(sourceNames.map((name, source) => [name, source])))
    .get(selector);
  if (named !== undefined) return [named];
  return matches.get(trace, selector, () => {
    const isMatch = sourceMatcher([selector]);
    return [...sourceNames.keys()].filter((source) => isMatch(sourceNames[source]));
  });
}

export interface Selection {
  /** In the order of the selectors. `null` is all sources. */
  sources: number[] | null;
  unmatched: string[];
}

/** The sources that names, addresses or CIDR prefixes pick. No selector picks them all. */
export function selectSources(trace: TraceData, selectors: string[] = []): Selection {
  if (selectors.length === 0) return { sources: null, unmatched: [] };
  const found = selectors.map((selector) => matchesOf(trace, selector));
  return { sources: [...new Set(found.flat())], unmatched: selectors.filter((_, at) => found[at].length === 0) };
}
