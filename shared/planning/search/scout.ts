import { ceilingMbps, fecShare } from '../../hardware/overhead.ts';
import { NS_PER_S } from '../../units.ts';
import { busiestWavelengthMbps, loadScaleAtTier, totalMbps } from '../load.ts';
import { findCrossing, passes, withProbe } from './crossing.ts';
import { probeFor, type SearchContext, STAGES, workPerSecond } from './effort.ts';
import type { Probe, Subject } from './probe.ts';
import { type Estimate, estimateFrom, type Span, stepIn } from './refine.ts';

/** A first, rough idea of a capacity, and of what it costs to simulate near it. */
export interface Scouting {
  subject: Subject;
  span: Span;
  estimate: Estimate;
  workPerS: number;
}

const FIRST_SHARE_OF_CEILING = 0.85;
/** A target that is missed at this share of a load that the PON keeps up with is missed at any load. */
const IDLE_SHARE = 0.004;
/** The same for a PON that never keeps up. */
const LOWEST_SHARE_OF_CEILING = 1e-5;

/** No load above this can pass: it fills a wavelength or an ONU's tier. */
function ceilingScale({ scenario }: Subject): number {
  const wavelengthMbps = scenario.profile.lineRateMbps * fecShare(scenario.profile);
  return Math.min(wavelengthMbps / busiestWavelengthMbps(scenario), loadScaleAtTier(scenario));
}

/** The same for all wavelengths together, with the headers of these frames and, where they never thin out, the bursts. */
function saturationScale({ scenario }: Subject, { meanFrameBytes, burstsPerS }: Probe): number {
  const { profile, gapNs, wavelengths, onus } = scenario;
  if (meanFrameBytes === null) return Infinity;
  const bursts = profile.family === 'itu' ? (burstsPerS * profile.cycleNs) / NS_PER_S / wavelengths : 0;
  const wavelengthMbps = ceilingMbps(profile, { bursts, frameBytes: Math.round(meanFrameBytes), gapNs });
  return (wavelengthMbps * wavelengths) / totalMbps(onus) || Infinity;
}

function spanOf(probes: Probe[], highest: number): Span {
  const keptUp = probes.findLast((probe) => !probe.overloaded);
  // Today's load is always within reach, so that a PON that passes today never gets a capacity of 0.
  return { lowest: Math.min(1, keptUp ? keptUp.loadScale * IDLE_SHARE : highest * LOWEST_SHARE_OF_CEILING), highest };
}

/** Comes down from the ceiling in ever longer steps, so that the answer may be any multiple of today's load. */
export async function scout(subject: Subject, context: SearchContext): Promise<Scouting> {
  let probes: Probe[] = [];
  const probeAt = async (loadScale: number, nearby?: Probe): Promise<void> => {
    const workPerS = nearby ? workPerSecond(subject, loadScale, nearby) : Infinity;
    probes = withProbe(probes, await probeFor(STAGES.scout, subject, loadScale, workPerS, context));
  };

  const ceiling = ceilingScale(subject);
  await probeAt(ceiling * FIRST_SHARE_OF_CEILING);
  const highest = Math.min(ceiling, saturationScale(subject, probes[0]));
  if (highest < probes[0].loadScale) {
    const [beyond] = probes.splice(0);
    await probeAt(highest, beyond);
  }
  for (let step = 1.25; !passes(probes[0]) && probes[0].loadScale > spanOf(probes, highest).lowest; step **= 1.6) {
    await probeAt(Math.max(probes[0].loadScale / step, spanOf(probes, highest).lowest), probes[0]);
  }
  let crossing = findCrossing(probes);
  for (let extra = 0; extra < STAGES.scout.extraProbes; extra++) {
    if (!crossing || crossing.unresolved <= STAGES.scout.tolerance) break;
    await probeAt(stepIn(crossing), crossing.passing);
    crossing = findCrossing(probes);
  }

  const span = spanOf(probes, highest);
  const nearest = crossing?.passing ?? probes[0];
  // Where the first probe passed, the answer lies between it and the ceiling.
  const estimate = estimateFrom(probes, span, [0, highest]);
  if (!crossing && passes(nearest)) estimate.range = [nearest.loadScale, highest];
  return { subject, span, estimate, workPerS: workPerSecond(subject, nearest.loadScale, nearest) };
}
