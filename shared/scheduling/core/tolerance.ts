/** Times that differ by less than this share of the makespan differ only by rounding. */
export const ROUNDING = 1e-12;

export function isWithin(valueNs: number, boundNs: number): boolean {
  return valueNs <= boundNs * (1 + ROUNDING);
}
