import type { Scenario } from '../../shared/study/scenario.ts';
import { createSource } from '../../shared/traffic/create-source.ts';

const NS_PER_BYTE = 8;
const REPORT_BYTES = 84;
const FRAME_OVERHEAD_BYTES = 20;

interface Frame {
  arrivalNs: number;
  bytes: number;
}

interface PlainOnu {
  index: number;
  oneWayNs: number;
  eligible: number[];
  bufferBytes: number;
  coming: Frame[];
  queue: Frame[];
  reportedBytes: number;
  reportInNs: number;
}

export interface PlainPolicy {
  polling: 'cycle' | 'interleaved';
  longestFirst: boolean;
  maxGrantBytes: number;
}

/** The product's own arrivals, latest first, so that the two simulators can be compared frame for frame. */
function arrivalsOf({ onus, seed }: Scenario, index: number, endNs: number): Frame[] {
  const context = { loadScale: 1, burstiness: 'assumed' as const, traces: new Map(), horizonNs: endNs, replication: 0 };
  const source = createSource(onus[index].flows[0].source, { ...context, seed, stream: index * 16 });
  const [timeNs, frameBytes] = [new Float64Array(128), new Uint16Array(128)];
  const frames: Frame[] = [];
  do {
    source.fill(timeNs, frameBytes);
    timeNs.forEach((arrivalNs, at) => frames.push({ arrivalNs, bytes: frameBytes[at] }));
  } while (timeNs[127] < endNs);
  return frames.filter(({ arrivalNs }) => arrivalNs < endNs).reverse();
}

/** 1G-EPON in the plainest way, with an object for each frame. It shares no code with the simulator or the schedulers. */
export function simulatePlainly(scenario: Scenario, policy: PlainPolicy) {
  const fromNs = scenario.warmupS * 1e9;
  const endNs = (scenario.warmupS + scenario.durationS) * 1e9;
  const freeNs = new Array<number>(scenario.wavelengths).fill(0);
  const delaysUs: number[] = [];
  let dropped = 0;
  const onus = scenario.onus.map(({ distanceKm, eligible, bufferBytes }, index): PlainOnu => {
    const coming = arrivalsOf(scenario, index, endNs);
    return {
      index,
      oneWayNs: distanceKm * 5000,
      eligible,
      bufferBytes,
      coming,
      queue: [],
      reportedBytes: 0,
      reportInNs: 0,
    };
  });

  function arrive(onu: PlainOnu, nowNs: number): void {
    while (onu.coming.length > 0 && onu.coming.at(-1)!.arrivalNs <= nowNs) {
      const frame = onu.coming.pop()!;
      if (onu.queue.reduce((held, { bytes }) => held + bytes, frame.bytes) <= onu.bufferBytes) onu.queue.push(frame);
      else if (frame.arrivalNs >= fromNs) dropped++;
    }
  }

  const grantOf = (onu: PlainOnu) =>
    Math.min(2 * Math.ceil((onu.reportedBytes + REPORT_BYTES) / 2), policy.maxGrantBytes);

  function sendBurst(onu: PlainOnu, decidedNs: number): void {
    const wavelength = onu.eligible.reduce((best, other) => (freeNs[other] < freeNs[best] ? other : best));
    let nowNs =
      Math.max(freeNs[wavelength], decidedNs + 2 * onu.oneWayNs + scenario.profile.responseNs) + scenario.gapNs;
    const reportNs = nowNs + (grantOf(onu) - REPORT_BYTES) * NS_PER_BYTE;
    for (;;) {
      arrive(onu, nowNs - onu.oneWayNs);
      const frame = onu.queue.at(0);
      if (!frame || nowNs + (frame.bytes + FRAME_OVERHEAD_BYTES) * NS_PER_BYTE > reportNs) break;
      onu.queue.shift();
      nowNs += (frame.bytes + FRAME_OVERHEAD_BYTES) * NS_PER_BYTE;
      if (frame.arrivalNs >= fromNs && nowNs < endNs) delaysUs.push((nowNs - frame.arrivalNs) / 1000);
    }
    arrive(onu, reportNs - onu.oneWayNs);
    onu.reportedBytes = onu.queue.reduce((total, { bytes }) => total + bytes + FRAME_OVERHEAD_BYTES, 0);
    onu.reportInNs = freeNs[wavelength] = reportNs + REPORT_BYTES * NS_PER_BYTE;
  }

  for (;;) {
    const reportsNs = onus.map((onu) => onu.reportInNs);
    const decidedNs = policy.polling === 'cycle' ? Math.max(...reportsNs) : Math.min(...reportsNs);
    if (decidedNs >= endNs) break;
    const due = policy.polling === 'cycle' ? [...onus] : [onus[reportsNs.indexOf(decidedNs)]];
    if (policy.longestFirst) due.sort((a, b) => grantOf(b) - grantOf(a));
    for (const onu of due) sendBurst(onu, decidedNs);
  }
  for (const onu of onus) arrive(onu, endNs);
  return { delaysUs, dropped, meanUs: delaysUs.reduce((total, delayUs) => total + delayUs, 0) / delaysUs.length };
}
