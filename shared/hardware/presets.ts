import type { Profile } from './profile.ts';

/** A common variation on a profile, offered while it is edited. */
export interface ProfilePreset {
  label: string;
  appliesTo: (profile: Profile) => boolean;
  changes: Partial<Profile>;
}

const XGS_PON_MBPS = 9953.28;
const GPON_MBPS = 1244.16;

/** Rounded down, so that a gap never spills into one more byte. */
const xgsPonBitsNs = (bits: number): number => Math.floor((bits * 1e7) / XGS_PON_MBPS) / 1e4;

export const PROFILE_PRESETS: ProfilePreset[] = [
  { label: 'Overlapped lasers', appliesTo: ({ family }) => family === 'epon', changes: { lasersOverlap: true } },
  {
    label: 'Worst-case gap',
    appliesTo: ({ family, lineRateMbps }) => family === 'itu' && lineRateMbps === XGS_PON_MBPS,
    // The stated total is 8192 bits. Each laser may take 1280, but both must fit in the guard to meet that total.
    changes: {
      laserOffNs: xgsPonBitsNs(1024),
      laserOnNs: xgsPonBitsNs(1024),
      minGuardNs: xgsPonBitsNs(2048),
      agcNs: xgsPonBitsNs(3040),
      cdrNs: xgsPonBitsNs(3040),
      preambleNs: xgsPonBitsNs(6080),
      delimiterNs: xgsPonBitsNs(64),
      marginNs: 0,
    },
  },
  {
    label: 'With FEC',
    appliesTo: ({ family, lineRateMbps }) => family === 'itu' && lineRateMbps === GPON_MBPS,
    changes: { fec: { dataBytes: 239, codewordBytes: 255, shortened: true } },
  },
];
