import { EventEmitter, once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { BackendSupervisor, MAX_RESTARTS, type BackendProcess } from '../../electron/backend/supervisor.ts';
import { forkBackend } from '../../electron/web/fork-backend.ts';
import { StorageError } from '../../shared/errors.ts';
import '../support/compile-cache.ts';
import { tempDir, writeTemp } from '../support/temp-dir.ts';

function supervise(dataDir: string) {
  const children: BackendProcess<never>[] = [];
  const states = new EventEmitter();
  const supervisor = new BackendSupervisor({
    spawn: () => children[children.push(forkBackend(dataDir)) - 1],
    onStatus: ({ state }) => states.emit(state),
  });
  onTestFinished(() => supervisor.close());
  return { supervisor, children, states };
}

test('a backend that dies is started again, but not without end', async () => {
  const { supervisor, children, states } = supervise(tempDir());
  await supervisor.start();
  children[0].kill();
  expect(await supervisor.shareFile('/plans/lost.pcap')).toBeNull();
  await once(states, 'connected');
  expect(await supervisor.shareFile('/plans/uplink.pcap')).toMatchObject({ name: 'uplink.pcap' });

  states.on('restarting', () => setImmediate(() => children.at(-1)!.kill()));
  children[1].kill();
  await once(states, 'stopped');
  expect(children).toHaveLength(1 + MAX_RESTARTS);
});

test('a data folder that cannot be used is reported once', async () => {
  const { supervisor, children } = supervise(writeTemp('a-file', ''));
  await expect(supervisor.start()).rejects.toThrow(StorageError);
  await supervisor.close();
  expect(supervisor.status).toMatchObject({ state: 'stopped', reason: expect.stringContaining('a-file') });
  expect(children).toHaveLength(1);
});
