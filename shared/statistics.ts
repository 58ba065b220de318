import tQuantile from '@stdlib/stats-base-dists-t-quantile';

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The half-width of Student's 95 % interval for the mean. `null` for a single sample, or where one is missing. */
export function halfWidth95(samples: readonly (number | null)[]): number | null {
  const known = samples.filter((sample) => sample !== null);
  if (known.length < 2 || known.length < samples.length) return null;
  const centre = mean(known);
  const variance = sum(known.map((sample) => (sample - centre) ** 2)) / (known.length - 1);
  return tQuantile(0.975, known.length - 1) * Math.sqrt(variance / known.length);
}

export interface Difference {
  difference: number;
  ci95: number | null;
  /** Whether the interval leaves out zero. */
  significant: boolean;
}

/** `samples` minus `baseline`, pair by pair. `null` where no pair is complete. */
export function pairedDifference(
  samples: readonly (number | null)[],
  baseline: readonly (number | null)[],
): Difference | null {
  const differences = samples.flatMap((sample, index) => {
    const other = baseline[index] ?? null;
    return sample === null || other === null ? [] : [sample - other];
  });
  if (differences.length === 0) return null;
  const difference = mean(differences);
  const ci95 = halfWidth95(differences);
  return { difference, ci95, significant: ci95 !== null && Math.abs(difference) > ci95 };
}

/** Jain's index: 1 where all shares are equal, 1/n where one has everything, and `null` where all are zero. */
export function jainIndex(shares: readonly number[]): number | null {
  const squares = sum(shares.map((share) => share ** 2));
  return squares > 0 ? Math.min(1, sum(shares) ** 2 / (shares.length * squares)) : null;
}
