import type { Study } from '../../shared/study/study.ts';

/** Runs in a few milliseconds. */
export function smallStudy(changes: Partial<Study> = {}): Study {
  return {
    format: 1,
    name: 'Four homes',
    profile: 'epon-1g',
    wavelengths: 2,
    onus: [{ count: 4, traffic: { model: 'poisson', mbps: 50, frameBytes: 1000 } }],
    schedulers: ['lpt'],
    durationS: 0.02,
    warmupS: 0.005,
    replications: 2,
    ...changes,
  };
}

/** Would run for many minutes, so a test must stop it. */
export const endlessStudy = () => smallStudy({ name: 'Endless', durationS: 3600, replications: 50 });

export function traceStudy(source: { trace?: string; file?: string }, changes: Partial<Study> = {}) {
  return smallStudy({
    name: 'Replay',
    onus: [{ count: 4, traffic: { model: 'trace', mbps: 50, ...source } }],
    ...changes,
  });
}

/** A capture of 1000-byte IPv4 frames from one address, one every `spacingUs`, with only their headers kept. */
export function steadyCapture(packets: number, spacingUs = 100) {
  const RECORD_BYTES = 16 + 34;
  const file = Buffer.alloc(24 + packets * RECORD_BYTES);
  file.write('d4c3b2a1020004000000000000000000ffff000001000000', 'hex');
  const headers = Buffer.from(
    '020000000001020000000002' + '0800' + '450003da0000000040110000' + '0a000001c0000201',
    'hex',
  );
  for (let index = 0; index < packets; index++) {
    const at = 24 + index * RECORD_BYTES;
    const timeUs = index * spacingUs;
    file.writeUInt32LE(1_700_000_000 + Math.floor(timeUs / 1e6), at);
    file.writeUInt32LE(timeUs % 1e6, at + 4);
    file.writeUInt32LE(headers.length, at + 8);
    file.writeUInt32LE(1000, at + 12);
    headers.copy(file, at + 16);
  }
  return file;
}
