import { lowestWavelength } from '../core/masks.ts';

/** When `workNs` ends if it is spread perfectly over the wavelengths of `mask`, each from its own opening time. */
export function waterLevelNs(workNs: number, mask: number, openNs: Float64Array): number {
  let levelNs = Infinity;
  for (let wetMask = mask; ;) {
    let sumNs = workNs;
    let count = 0;
    for (let rest = wetMask; rest !== 0; rest &= rest - 1) {
      sumNs += openNs[lowestWavelength(rest)];
      count++;
    }
    if (count === 0) return levelNs;
    levelNs = sumNs / count;

    const before = wetMask;
    for (let rest = wetMask; rest !== 0; rest &= rest - 1) {
      if (openNs[lowestWavelength(rest)] > levelNs) wetMask &= ~(rest & -rest);
    }
    if (wetMask === before) return levelNs;
  }
}
