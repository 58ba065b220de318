import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import './compile-cache.ts';
import { tempDir } from './temp-dir.ts';

export const CLI_PATH = join(import.meta.dirname, '../../electron/cli/main.ts');

/** Starts the command from source. Its default data folder is the test's own, never the user's. */
export function spawnPonplan(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [CLI_PATH, ...args], {
    env: { ...process.env, PONPLAN_DATA_DIR: join(tempDir(), 'data'), ...env },
  });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  return Object.assign(child, { closed });
}

export async function ponplan(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawnPonplan(args, env);
  child.stdin.end();
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), child.closed]);
  return { code, stdout, stderr };
}
