import ipaddr from 'ipaddr.js';
import type { TraceData } from '../traces/trace.ts';
import { TraceCache } from './trace-cache.ts';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const folded = (name: string): string => name.normalize().trim().toLowerCase();

// The library also takes "7" and "1.2" for addresses, which here are names of columns.
const isAddress = (text: string): boolean => ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text);

interface SourceIndex {
  byName: Map<string, number[]>;
  addresses: { address: Address; source: number }[];
}

const indexes = new TraceCache<SourceIndex>(1);

function indexSources(trace: TraceData): SourceIndex {
  const index: SourceIndex = { byName: new Map(), addresses: [] };
  trace.sourceNames.map(folded).forEach((name, source) => {
    index.byName.set(name, [...(index.byName.get(name) ?? []), source]);
    if (isAddress(name)) index.addresses.push({ address: ipaddr.parse(name), source });
  });
  return index;
}

function prefixOf(selector: string): [Address, number] | undefined {
  // One IPv6 address has many spellings, so it is matched as a prefix too.
  if (ipaddr.IPv6.isValid(selector)) return [ipaddr.parse(selector), 128];
  return isAddress(selector.split('/')[0]) && ipaddr.isValidCIDR(selector) ? ipaddr.parseCIDR(selector) : undefined;
}

function matchesOf(selector: string, { byName, addresses }: SourceIndex): number[] {
  const prefix = prefixOf(selector);
  if (!prefix) return byName.get(selector) ?? [];
  const within = addresses.filter(({ address }) => address.kind() === prefix[0].kind() && address.match(prefix));
  return [...(byName.get(selector) ?? []), ...within.map(({ source }) => source)];
}

export interface Selection {
  /** In the order of the selectors. `null` is all sources. */
  sources: number[] | null;
  unmatched: string[];
}

/** The sources that names, addresses or CIDR prefixes pick. No selector picks them all. */
export function selectSources(trace: TraceData, selectors: string[] = []): Selection {
  if (selectors.length === 0) return { sources: null, unmatched: [] };
  const index = indexes.get(trace, null, () => indexSources(trace));
  const matches = selectors.map((selector) => matchesOf(folded(selector), index));
  return { sources: [...new Set(matches.flat())], unmatched: selectors.filter((_, at) => matches[at].length === 0) };
}
