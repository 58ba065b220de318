import { randomUUID } from 'node:crypto';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/**
 * Replaces a file only once the new one is whole, keeping its permissions and any link to it.
 * Not write-file-atomic: that takes a short write for a whole one, so a full disk leaves a cut file in place of the old.
 */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = join(dirname(target), `.ponplan-${randomUUID()}`);
  try {
    await writeFile(draft, bytes, { flag: 'wx', mode: existing?.mode, flush: true });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
