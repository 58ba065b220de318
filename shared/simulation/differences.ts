import { pairedDifference, pairedRatio } from '../statistics.ts';
import type { PairedDifference, PointResult } from './results.ts';

const MEASURES: PairedDifference['measure'][] = ['meanDelayUs', 'p99DelayUs', 'carriedMbps'];

function compare(point: PointResult, baseline: PointResult): PairedDifference[] {
  return MEASURES.flatMap((measure) => {
    const [samples, baselineSamples] = [point, baseline].map((each) => each.samples.map((sample) => sample[measure]));
    const found = pairedDifference(samples, baselineSamples);
    if (!found) return [];
    const ratio = measure === 'carriedMbps' ? null : pairedRatio(samples, baselineSamples);
    const { variant, loadScale } = point;
    return { variant, baseline: baseline.variant, loadScale, measure, ...found, ...ratio };
  });
}

/** Each point against every earlier one at the same load. They saw the same arrivals, so most of the noise cancels. */
export function pairedDifferences(points: readonly PointResult[]): PairedDifference[] {
  return points.flatMap((point, index) =>
    points
      .slice(0, index)
      .filter((baseline) => baseline.loadScale === point.loadScale && baseline.variant !== point.variant)
      .flatMap((baseline) => compare(point, baseline)),
  );
}
