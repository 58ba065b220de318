import { computed, type ComputedRef } from 'vue';
import { ceilingMbps } from '../../shared/hardware/overhead.ts';
import { groupName } from '../../shared/optics/tree.ts';
import { FULL_FRAME_BYTES } from '../../shared/traffic/frames.ts';
import { useStudyStore } from '../studies/study-store.ts';

export interface OfferedLoad {
  groups: { name: string; mbps: number }[];
  totalMbps: number;
  /** Of all wavelengths, with full frames in one burst: no traffic gets more. */
  ceilingMbps: number;
}

/** At a load scale of 1. `null` while the study is being checked or has problems. */
export function useOfferedLoad(): ComputedRef<OfferedLoad | null> {
  const store = useStudyStore();
  return computed(() => {
    const { study, profile, check, wavelengths } = store;
    if (!study || !profile || check?.offeredMbpsByGroup.length !== study.onus.length) return null;
    const groups = study.onus.map((group, index) => ({
      name: groupName(group, index),
      mbps: check.offeredMbpsByGroup[index],
    }));
    const saturation = { bursts: 1, frameBytes: FULL_FRAME_BYTES, gapNs: study.overrides?.guardNs };
    return {
      groups,
      totalMbps: groups.reduce((sum, { mbps }) => sum + mbps, 0),
      ceilingMbps: wavelengths * ceilingMbps(profile, saturation),
    };
  });
}
