import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../db/open-database.ts';
import { openStore, Store } from '../../db/store.ts';
import { Backend } from '../../electron/backend/backend.ts';
import { StorageError } from '../../shared/errors.ts';
import { connectTo } from '../support/api-client.ts';
import { smallStudy, steadyCapture } from '../support/small-studies.ts';
import { tempDir } from '../support/temp-dir.ts';
import { looseFiles } from '../support/test-backend.ts';

/** Past `max_page_count`, SQLite fails exactly as it does on a full disk. */
async function backendOnSmallDisk() {
  const dataDir = tempDir();
  (await openStore(dataDir)).close();
  const db = await openDatabase(dataDir);
  const backend = new Backend(new Store(db, dataDir), 1);
  onTestFinished(() => backend.close());
  return Object.assign(connectTo(backend), {
    dataDir,
    fill: () => db.pragma('max_page_count = 1'),
    free: () => db.pragma('max_page_count = 1000000'),
  });
}

test('a save on a full disk says so, keeps the last one, and works once there is room', async () => {
  const app = await backendOnSmallDisk();
  const created = await app.call('studies/create', { study: smallStudy() });
  const larger = { ...created, study: smallStudy({ onus: Array(500).fill(smallStudy().onus[0]) }) };
  app.fill();
  await expect(app.call('studies/save', larger)).rejects.toThrow(StorageError);
  await expect(app.call('studies/save', larger)).rejects.toThrow(`The disk that holds ${app.dataDir} is full.`);
  expect(await app.call('studies/get', { id: created.id })).toEqual(created);
  app.free();
  expect(await app.call('studies/save', larger)).toEqual({ revision: 2 });
});

test('an import on a full disk leaves nothing', async () => {
  const app = await backendOnSmallDisk();
  app.fill();
  await expect(app.importTrace(steadyCapture(20_000, 333))).rejects.toThrow(/is full/);
  app.disconnect();
  expect(looseFiles(app.dataDir)).toEqual([]);
});

test('a run whose result does not fit fails with the reason, and can be repeated', async () => {
  const app = await backendOnSmallDisk();
  const run = await app.start(smallStudy({ loadScales: [1, 2, 3, 4] }));
  app.fill();
  expect(await app.ended(run)).toMatchObject({ status: 'failed', error: { kind: 'storage' }, outcome: null });
  app.free();
  expect((await app.ended(await app.call('runs/repeat', { id: run.id }))).status).toBe('done');
});
