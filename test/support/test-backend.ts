import { EventEmitter, once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { openBackend } from '../../electron/backend/backend.ts';
import type { FromBackend } from '../../electron/backend/process-protocol.ts';
import { forkBackend } from '../../electron/web/fork-backend.ts';
import { connectTo, TestClient } from './api-client.ts';
import './compile-cache.ts';
import { tempDir } from './temp-dir.ts';

/** A real backend in this process, closed when the running test ends. */
export async function startBackend({ dataDir = tempDir(), workers = 1 } = {}) {
  const backend = await openBackend({ dataDir, workers });
  onTestFinished(() => backend.close());
  return Object.assign(connectTo(backend), { backend, dataDir });
}

/** A real backend in a process of its own, so that it can be killed. */
export async function startBackendProcess(dataDir: string) {
  const child = forkBackend(dataDir);
  const messages = new EventEmitter();
  child.on('message', (message) => messages.emit(message.type, message));
  messages.on('failed', ({ error }) => messages.emit('error', new Error(error.message)));
  const exited = new Promise<void>((resolve) => child.on('exit', resolve));
  const kill = () => (child.kill(), exited);
  onTestFinished(kill);
  await once(messages, 'ready');

  child.postMessage({ type: 'connect-relay', pageId: 1 });
  const client = new TestClient({
    post: (data) => child.postMessage({ type: 'relay', pageId: 1, data }),
    onMessage: (listener) => messages.on('relay', ({ data }) => listener(data)),
  });
  void exited.then(() => client.close(new Error('The backend was killed.')));

  async function shareFile(path: string) {
    child.postMessage({ type: 'share-file', requestId: 1, path });
    const [{ file }] = (await once(messages, 'file-shared')) as [FromBackend & { type: 'file-shared' }];
    return file;
  }
  return Object.assign(client, { kill, shareFile });
}

/** The files of a data folder, apart from the database and the locks. */
export function looseFiles(dataDir: string) {
  return readdirSync(dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^pon-planner\.db|lock$/.test(entry.name))
    .map((entry) => relative(dataDir, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
}
