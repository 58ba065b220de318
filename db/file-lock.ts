import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';

const POLL_MS = 20;

export interface FileLock {
  release(): void;
}

/**
 * Node cannot lock a file, but SQLite can, on every system. The lock goes when its process does, however that ends,
 * so it proves what a process ID in a file cannot. Throws `SQLITE_BUSY` if it is taken.
 */
export function takeLock(path: string): FileLock {
  const holder = new Database(path, { timeout: 0 });
  try {
    holder.pragma('journal_mode = MEMORY');
    holder.exec('BEGIN EXCLUSIVE');
    return { release: () => holder.close() };
  } catch (error) {
    holder.close();
    throw error;
  }
}

function isTaken(error: unknown): boolean {
  return error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY';
}

export function isLocked(path: string): boolean {
  try {
    takeLock(path).release();
    return false;
  } catch (error) {
    return isTaken(error);
  }
}

export async function waitForLock(path: string, timeoutMs: number): Promise<FileLock> {
  const deadlineMs = performance.now() + timeoutMs;
  for (;;) {
    try {
      return takeLock(path);
    } catch (error) {
      if (!isTaken(error) || performance.now() > deadlineMs) throw error;
      await sleep(POLL_MS);
    }
  }
}
