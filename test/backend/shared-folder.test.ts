import { mkdirSync, writeFileSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ponplan } from '../support/ponplan.ts';
import { endlessStudy, smallStudy, steadyCapture, traceStudy } from '../support/small-studies.ts';
import { tempDir, writeTemp } from '../support/temp-dir.ts';
import { looseFiles, startBackend, startBackendProcess } from '../support/test-backend.ts';

test('processes that start at once on a new folder create it once', async () => {
  const dataDir = join(tempDir(), 'new');
  const apps = await Promise.all([1, 2, 3].map(() => startBackendProcess(dataDir)));
  await Promise.all(apps.map((app) => app.call('studies/create', { study: smallStudy() })));
  for (const app of apps) expect(await app.call('studies/list')).toHaveLength(1 + 3);
});

test('the command line saves a run while the app is at work, and leaves that work alone', async () => {
  const app = await startBackend();
  const running = await app.start(endlessStudy());
  const upload = await app.upload('half-sent.json', JSON.stringify(smallStudy()));
  const dir = tempDir();
  writeTemp('uplink.pcap', steadyCapture(500), dir);
  const path = writeTemp('study.json', traceStudy({ file: 'uplink.pcap' }), dir);

  const saveRun = () => ponplan(['--data-dir', app.dataDir, 'run', path, '--save', '--json', '--workers', '1']);
  const commands = await Promise.all([saveRun(), saveRun()]);
  expect(commands.map(({ code }) => code)).toEqual([0, 0]);

  const [second, first, own] = await app.call('runs/list', {});
  expect(own).toMatchObject({ id: running.id, status: 'running' });
  expect(first).toMatchObject({ status: 'done', stale: false, studyName: 'Replay', studyId: second.studyId });
  expect((await app.call('runs/get', { id: first.id })).outcome!.run).toEqual(JSON.parse(commands[0].stdout));
  expect(await app.call('traces/list')).toMatchObject([{ name: 'uplink.pcap' }]);
  expect((await app.call('studies/import', { file: upload })).study).toEqual(smallStudy());
});

test('another process’s run is marked as interrupted only once that process has died', async () => {
  const dataDir = tempDir();
  const other = await startBackendProcess(dataDir);
  const { id } = await other.start(endlessStudy());
  const app = await startBackend({ dataDir });
  expect(await app.call('runs/list', {})).toMatchObject([{ id, status: 'running' }]);
  await expect(app.call('runs/cancel', { id })).rejects.toThrow(/another PON Planner/);
  await other.kill();
  expect(await app.call('runs/list', {})).toMatchObject([{ id, status: 'interrupted' }]);
});

test('a trace that a dead process moved into place is kept only if it was also listed', async () => {
  const app = await startBackend();
  const { id: listed } = await app.importTrace(steadyCapture(100));
  const unlisted = 'f'.repeat(32);
  writeFileSync(join(app.dataDir, 'traces', `${unlisted}.trace`), 'moved, but never committed');
  const deadWorkspace = join(app.dataDir, 'workspaces', randomUUID());
  mkdirSync(deadWorkspace);
  for (const id of [listed, unlisted]) writeFileSync(join(deadWorkspace, `${id}.changing`), '');

  await startBackend({ dataDir: app.dataDir });
  expect(looseFiles(app.dataDir)).toEqual([`traces/${listed}.trace`]);
});
