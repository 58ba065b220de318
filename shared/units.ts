export const NS_PER_US = 1e3;
export const NS_PER_MS = 1e6;
export const NS_PER_S = 1e9;
export const QUARTER_HOUR_S = 900;
export const HOUR_S = 3600;
export const DAY_S = 86_400;
export const FIBRE_NS_PER_KM = 5000;

export function mbpsToBytesPerNs(mbps: number): number {
  return mbps / 8000;
}

export function rateMbps(bytes: number, durationNs: number): number {
  return (bytes * 8000) / durationNs;
}
