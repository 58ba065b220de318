import { formatNumber, formatPercent, formatRate } from '../format.ts';
import { ceilingMbps } from '../hardware/overhead.ts';
import type { PointResult } from '../simulation/results.ts';
import type { Planning } from '../study/planning-schema.ts';
import type { Scenario } from '../study/scenario.ts';
import { FULL_FRAME_BYTES } from '../traffic/frames.ts';
import { PLANNING_DEFAULTS } from './defaults.ts';
import { busiestWavelengthMbps, totalMbps } from './load.ts';
import type { RuleCheck } from './outcome.ts';

/** What one wavelength carries in full-size frames, as a speed test sends them, with every ONU served. */
export function usableMbps({ profile, gapNs, onus, wavelengths }: Scenario, point: PointResult): number {
  const served = onus.length / wavelengths / (point.serviceIntervalFrames ?? 1);
  // With more ONUs than the split allows, a polling cycle grows longer rather than emptier.
  const bursts = Math.min(Math.ceil(served), profile.maxSplit);
  return Math.max(0, ceilingMbps(profile, { bursts, frameBytes: FULL_FRAME_BYTES, gapNs }));
}

function scaleToFill(roomMbps: number, loadMbps: number): number | null {
  if (roomMbps < 0) return 0;
  return loadMbps > 0 ? roomMbps / loadMbps : null;
}

function speedTestRule(scenario: Scenario, wavelengthMbps: number, topTierMbps: number, factor: number): RuleCheck {
  const name = 'Room for a speed test';
  if (topTierMbps > wavelengthMbps) {
    const sentence = `The top tier of ${formatRate(topTierMbps)} is more than the ${formatRate(wavelengthMbps)} that one wavelength carries.`;
    return { name, passed: false, sentence, maxLoadScale: 0 };
  }
  const loadMbps = totalMbps(scenario.onus);
  const capacityMbps = wavelengthMbps * scenario.wavelengths;
  const neededMbps = loadMbps + factor * topTierMbps;
  return {
    name,
    passed: neededMbps <= capacityMbps,
    sentence: `Today’s ${formatRate(loadMbps)} plus ${formatNumber(factor)} × the top tier of ${formatRate(topTierMbps)} is ${formatRate(neededMbps)}, of a usable ${formatRate(capacityMbps)}.`,
    maxLoadScale: scaleToFill(capacityMbps - factor * topTierMbps, loadMbps),
  };
}

function utilisationRule(scenario: Scenario, wavelengthMbps: number, maxPercent: number): RuleCheck {
  const loadMbps = busiestWavelengthMbps(scenario);
  const allowedMbps = (wavelengthMbps * maxPercent) / 100;
  const where = scenario.wavelengths > 1 ? 'busiest wavelength' : 'PON';
  return {
    name: `Utilisation up to ${formatPercent(maxPercent / 100)}`,
    passed: loadMbps <= allowedMbps,
    sentence: `The ${where} runs at ${formatPercent(loadMbps / wavelengthMbps)} of its usable ${formatRate(wavelengthMbps)}.`,
    maxLoadScale: scaleToFill(allowedMbps, loadMbps),
  };
}

/** They take the study's traffic as that of the busy hour. Without a top tier there is no speed test to fit. */
export function operatorRules(scenario: Scenario, planning: Planning, point: PointResult): RuleCheck[] {
  const wavelengthMbps = usableMbps(scenario, point);
  const topTierMbps = planning.topTierMbps ?? Math.max(...scenario.onus.map((onu) => onu.tierMbps ?? 0));
  const factor = planning.speedTestFactor ?? PLANNING_DEFAULTS.speedTestFactor;
  const maxPercent = planning.maxUtilisationPercent ?? PLANNING_DEFAULTS.maxUtilisationPercent;
  return [
    ...(topTierMbps > 0 ? [speedTestRule(scenario, wavelengthMbps, topTierMbps, factor)] : []),
    utilisationRule(scenario, wavelengthMbps, maxPercent),
  ];
}
