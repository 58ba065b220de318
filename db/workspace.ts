import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isLocked, takeLock, type FileLock } from './file-lock.ts';

const WORKSPACES_DIR = 'workspaces';
const LOCK_FILE = 'lock';
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/**
 * One process's own corner of the data folder, for its temporary files.
 * Its lock tells other processes that these files, and the runs under its ID, are still looked after.
 */
export class Workspace {
  readonly id = randomUUID();
  readonly dir: string;
  readonly #parentDir: string;
  readonly #lock: FileLock;

  constructor(dataDir: string) {
    this.#parentDir = join(dataDir, WORKSPACES_DIR);
    this.dir = join(this.#parentDir, this.id);
    mkdirSync(this.dir, { recursive: true });
    this.#lock = takeLock(join(this.dir, LOCK_FILE));
  }

  newTempPath(): string {
    return join(this.dir, randomUUID());
  }

  async withTempDir<Result>(work: (tempDir: string) => Promise<Result>): Promise<Result> {
    const tempDir = this.newTempPath();
    mkdirSync(tempDir);
    try {
      return await work(tempDir);
    } finally {
      await rm(tempDir, { recursive: true, force: true });
    }
  }

  isAlive(workspaceId: string): boolean {
    return workspaceId === this.id || isLocked(join(this.#parentDir, workspaceId, LOCK_FILE));
  }

  /** The folders of processes that died. Right only while no other process is making its own. */
  abandonedDirs(): string[] {
    return readdirSync(this.#parentDir)
      .filter((name) => UUID.test(name) && !this.isAlive(name))
      .map((name) => join(this.#parentDir, name));
  }

  close(): void {
    this.#lock.release();
    rmSync(this.dir, { recursive: true, force: true });
  }
}
