import epon1g from '../../profiles/epon-1g.json' with { type: 'json' };
import epon10g from '../../profiles/epon-10g.json' with { type: 'json' };
import epon25g from '../../profiles/epon-25g.json' with { type: 'json' };
import gpon from '../../profiles/gpon.json' with { type: 'json' };
import xgPon from '../../profiles/xg-pon.json' with { type: 'json' };
import xgsPon from '../../profiles/xgs-pon.json' with { type: 'json' };
import ngPon2 from '../../profiles/ng-pon2.json' with { type: 'json' };
import ngPon2Slow from '../../profiles/ng-pon2-2.5g.json' with { type: 'json' };
import pon25gs from '../../profiles/25gs-pon.json' with { type: 'json' };
import pon50g from '../../profiles/50g-pon.json' with { type: 'json' };
import paperEpon from '../../profiles/paper-epon.json' with { type: 'json' };
import paperGpon from '../../profiles/paper-gpon.json' with { type: 'json' };
import { NS_PER_MS, NS_PER_S, NS_PER_US } from '../units.ts';
import { figuresOf, sameFigure } from './figures.ts';
import { type OnuType, type Profile, profileSchema } from './profile.ts';

export const BUILT_IN_PROFILES: Profile[] = [
  epon1g,
  epon10g,
  epon25g,
  gpon,
  xgPon,
  xgsPon,
  ngPon2,
  ngPon2Slow,
  pon25gs,
  pon50g,
  paperEpon,
  paperGpon,
].map((profile) => profileSchema.parse(profile));

/** The built-in profile that shares the most figures with this one: for a copy, usually the one it was made from. */
export function nearestBuiltIn(profile: Profile): Profile {
  const shared = (other: Profile): number =>
    figuresOf(profile).filter(({ name }) => sameFigure(profile, other, name)).length;
  return BUILT_IN_PROFILES.filter(({ family }) => family === profile.family).reduce((nearest, other) =>
    shared(other) > shared(nearest) ? other : nearest,
  );
}

/** NG-PON2's classes of tunable laser, each with the time that is assumed for it. */
export const TUNING_CLASSES = [
  { number: 1, range: 'under 10 µs', upToNs: 10 * NS_PER_US, tuningNs: 10 * NS_PER_US },
  { number: 2, range: '10 µs to 25 ms', upToNs: 25 * NS_PER_MS, tuningNs: NS_PER_MS },
  { number: 3, range: '25 ms to 1 s', upToNs: NS_PER_S, tuningNs: 100 * NS_PER_MS },
];

/** `undefined` for a laser that is slower than any class allows. */
export function tuningClassOf(tuningNs: number): (typeof TUNING_CLASSES)[number] | undefined {
  return TUNING_CLASSES.find(({ upToNs }) => tuningNs <= upToNs);
}

export const DEFAULT_BUFFER_BYTES = 2 ** 20;

export const BUILT_IN_ONU_TYPES: OnuType[] = [
  { id: 'fixed', name: 'Fixed laser', laser: 'fixed', bufferBytes: DEFAULT_BUFFER_BYTES },
  { id: 'array', name: 'Laser array', laser: 'array', bufferBytes: DEFAULT_BUFFER_BYTES },
  ...TUNING_CLASSES.map(({ number, tuningNs }): OnuType => ({
    id: `tunable-class-${number}`,
    name: `Tunable, class ${number}`,
    laser: 'tunable',
    tuningNs,
    bufferBytes: DEFAULT_BUFFER_BYTES,
  })),
];
