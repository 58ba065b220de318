// Mean delays of gated polling on 1G-EPON with Poisson arrivals of 1500-byte frames, from polling theory.
import { poisson } from './planning.ts';

const FRAME_US = 12.16;
const REPORT_US = 0.672;

const utilisation = (mbps: number) => (mbps * 1520) / 1500 / 1000;
const queueingUs = (rho: number) => (rho * FRAME_US) / (2 * (1 - rho));

function gatedStudy(onus: object, guardUs: number, responseUs: number, meanDelayUs: number) {
  return {
    profile: 'epon-1g',
    overrides: { guardNs: guardUs * 1000, responseNs: responseUs * 1000 },
    onus: [onus],
    dba: { polling: 'interleaved', sizing: 'gated' },
    schedulers: ['fixed'],
    targets: { meanDelayUs },
  };
}

/** A study that offers `todayMbps`, whose target is met exactly at `capacityMbps`. */
export function oneOnuCase(km: number, guardUs: number, todayMbps: number, capacityMbps: number) {
  const [rho, fibreUs, responseUs] = [utilisation(capacityMbps), km * 5, 16];
  const switchoverUs = 2 * fibreUs + responseUs + guardUs + REPORT_US;
  const delayUs = queueingUs(rho) + (switchoverUs * (3 - rho)) / (2 * (1 - rho)) + FRAME_US + fibreUs;
  const study = gatedStudy({ distanceKm: km, traffic: poisson(todayMbps) }, guardUs, responseUs, delayUs);
  return { name: `1 ONU at ${km} km, ${todayMbps} to ${capacityMbps} Mb/s`, study, capacityMbps };
}

export function manyOnusCase(count: number, guardUs: number, todayMbps: number, capacityMbps: number) {
  const rho = utilisation(capacityMbps);
  const delayUs = queueingUs(rho) + ((guardUs + REPORT_US) * (3 * count - rho)) / (2 * (1 - rho)) + FRAME_US;
  const study = gatedStudy({ count, distanceKm: 0, traffic: poisson(todayMbps / count) }, guardUs, 0, delayUs);
  return { name: `${count} ONUs at 0 km, ${todayMbps} to ${capacityMbps} Mb/s`, study, capacityMbps };
}

export const CLOSED_FORM_CASES = [
  oneOnuCase(20, 1, 100, 700),
  oneOnuCase(5, 5, 0.03, 300),
  oneOnuCase(10, 2, 900_000, 900),
  oneOnuCase(20, 1.856, 500, 100),
  manyOnusCase(16, 1, 400, 800),
  manyOnusCase(4, 5, 800, 200),
  manyOnusCase(32, 2, 100, 940),
];
