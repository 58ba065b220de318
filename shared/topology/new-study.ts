import { ceilingMbps } from '../hardware/overhead.ts';
import type { Profile } from '../hardware/profile.ts';
import { type Study, STUDY_FORMAT } from '../study/study.ts';
import type { Traffic } from '../study/traffic-schema.ts';
import { expandPreset } from '../traffic/presets.ts';
import { type TreeRecipe, typicalTree } from './typical-tree.ts';

export type PresetRecipe = TreeRecipe & { onu: { traffic: Extract<Traffic, { model: 'preset' }> } };

const SHARES_OF_FULL_LOAD = [0.15, 0.35, 0.55, 0.75, 0.9];
const MOST_LOAD_SCALE = 1e6;

/** Today's load, and steps towards the load that fills the line or the tiers, so that the first curves show the bend. */
export function suggestedLoadScales({ onuCount, onu }: PresetRecipe, profile: Profile, wavelengths: number): number[] {
  const lineMbps = wavelengths * ceilingMbps(profile, { bursts: 8, frameBytes: 1000 });
  const fullScale = Math.min(lineMbps / onuCount, onu.tierMbps ?? Infinity) / expandPreset(onu.traffic).mbps;
  const steps = SHARES_OF_FULL_LOAD.map((share) => Number((share * fullScale).toPrecision(2)));
  return [...new Set([1, ...steps.filter((step) => step > 0 && step <= MOST_LOAD_SCALE)])].sort((a, b) => a - b);
}

/** A study that can run at once, and soon shows curves. */
export function newStudy(name: string, profile: Profile, wavelengths: number | undefined, recipe: PresetRecipe): Study {
  const wavelengthCount = wavelengths ?? profile.wavelengths;
  return {
    format: STUDY_FORMAT,
    name,
    profile: profile.id,
    wavelengths,
    ...typicalTree(recipe),
    // On one framed wavelength there is nothing for a scheduler to choose.
    schedulers: wavelengthCount === 1 && profile.family === 'itu' ? ['fixed'] : undefined,
    loadScales: suggestedLoadScales(recipe, profile, wavelengthCount),
    durationS: wavelengthCount * profile.lineRateMbps > 20_000 ? 0.2 : 0.5,
  };
}
