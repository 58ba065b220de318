import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lends `work` a folder, and removes it afterwards, also if Ctrl+C ends the process. */
export async function withSystemTempDir<Result>(work: (dir: string) => Promise<Result>): Promise<Result> {
  const dir = mkdtempSync(join(tmpdir(), 'ponplan-'));
  function cleanUp(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
    rmSync(dir, { recursive: true, force: true });
  }
  function endBy(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, endBy);
  try {
    return await work(dir);
  } finally {
    cleanUp();
  }
}
