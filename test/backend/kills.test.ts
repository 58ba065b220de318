import { hash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DATABASE_FILE } from '../../db/storage-errors.ts';
import { smallStudy, steadyCapture } from '../support/small-studies.ts';
import { tempDir, writeTemp } from '../support/temp-dir.ts';
import { looseFiles, startBackendProcess } from '../support/test-backend.ts';

type App = Awaited<ReturnType<typeof startBackendProcess>>;

const KILLS = { saves: 24, imports: 18, runs: 10 };
const TIMEOUT_MS = 600_000;

/** Shares of 1, spread evenly and in a seeded order. */
function seededMoments(count: number, seed: number) {
  const shares = Array.from({ length: count }, (_, index) => (index + 0.5) / count);
  return fc.sample(fc.shuffledSubarray(shares, { minLength: count }), { numRuns: 1, seed })[0];
}

/** Checks a copy, so that the real files are left for the backend to recover. */
function expectIntact(dataDir: string) {
  const copy = tempDir();
  cpSync(dataDir, copy, { recursive: true, filter: (path) => path === dataDir || path.includes(DATABASE_FILE) });
  const db = new Database(join(copy, DATABASE_FILE), { fileMustExist: true });
  expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(db.pragma('foreign_key_check')).toEqual([]);
  db.close();
}

/** A study that is saved again and again, each revision with a text of its own that spans many pages. */
class SavedStudy {
  readonly id: string;
  acknowledged = 1;

  constructor(id: string) {
    this.id = id;
  }

  static at(revision: number) {
    const group = { ...smallStudy().onus[0], count: 1, name: `Revision ${revision}` };
    return smallStudy({ onus: Array(100 + (revision % 100)).fill(group) });
  }

  async saveUntilKilled(app: App, pauseMs: number) {
    for (;;) {
      const edit = { id: this.id, revision: this.acknowledged, study: SavedStudy.at(this.acknowledged + 1) };
      this.acknowledged = (await app.call('studies/save', edit)).revision;
      if (pauseMs > 0) await sleep(pauseMs);
    }
  }

  async expectKept(app: App) {
    const { revision, study } = await app.call('studies/get', { id: this.id });
    // The last save may have been made without its answer getting out.
    expect([this.acknowledged, this.acknowledged + 1]).toContain(revision);
    expect(study).toEqual(SavedStudy.at(revision));
    this.acknowledged = revision;
  }
}

function expectKilled(error: Error) {
  expect(error.message).toMatch(/was killed|rpc is closed/);
}

/** One data folder, and a backend on it that is killed and started again. */
async function startVictim() {
  const dataDir = tempDir();
  const app = await startBackendProcess(dataDir);
  const saved = new SavedStudy((await app.call('studies/create', { study: SavedStudy.at(1) })).id);
  return {
    dataDir,
    app,
    saved,
    /** Keeps saving until `moment`, kills the backend, and checks what every kill must leave. */
    async killAt(moment: Promise<unknown>, savePauseMs: number) {
      const saving = saved.saveUntilKilled(this.app, savePauseMs).catch(expectKilled);
      await moment;
      await this.app.kill();
      await saving;
      expectIntact(dataDir);
      this.app = await startBackendProcess(dataDir);
      await saved.expectKept(this.app);
      expect(readdirSync(join(dataDir, 'workspaces'))).toHaveLength(1);
    },
  };
}

test(`${KILLS.saves} kills during saves lose no save that was acknowledged`, { timeout: TIMEOUT_MS }, async () => {
  const victim = await startVictim();
  for (const share of seededMoments(KILLS.saves, 1)) {
    await victim.app.call('studies/create', { study: smallStudy() });
    await victim.killAt(sleep(share * 200), 0);
  }
  expect(victim.saved.acknowledged).toBeGreaterThan(KILLS.saves);
  expect(await victim.app.call('studies/list')).toHaveLength(2 + KILLS.saves);
});

test(`${KILLS.imports} kills during imports leave a whole trace or nothing`, { timeout: TIMEOUT_MS }, async () => {
  const victim = await startVictim();
  const path = writeTemp('capture.pcap', steadyCapture(200_000));
  async function beginImport() {
    const job = { jobId: 'j', file: await victim.app.shareFile(path), options: {}, name: 'Trace' };
    const reading = victim.app.next('jobs/progress');
    const done = victim.app.call('traces/import', job).catch(expectKilled);
    await reading;
    return { done };
  }
  const first = await beginImport();
  const startMs = performance.now();
  const { id } = (await first.done)!;
  const importMs = performance.now() - startMs;

  let cutShort = 0;
  for (const share of seededMoments(KILLS.imports, 2)) {
    await victim.app.call('traces/delete', { id });
    const { done } = await beginImport();
    // A little past the end too, so that the move into the library is among the moments.
    await victim.killAt(sleep(share * importMs * 1.2), 20);

    const listed = (await victim.app.call('traces/list')).map((trace) => trace.id);
    if (await done) expect(listed).toEqual([id]);
    expect(looseFiles(victim.dataDir)).toEqual(listed.map((each) => `traces/${each}.trace`));
    if (listed.length === 0) cutShort++;
    else expect(hash('sha256', readFileSync(join(victim.dataDir, 'traces', `${id}.trace`)))).toContain(id);
  }
  expect(cutShort).toBeGreaterThan(0);
});

test(`${KILLS.runs} kills during runs mark the run, which can be repeated`, { timeout: TIMEOUT_MS }, async () => {
  const victim = await startVictim();
  const first = await victim.app.start(smallStudy({ durationS: 0.5 }));
  const startMs = performance.now();
  const expected = (await victim.app.ended(first)).outcome!.run;
  const runMs = performance.now() - startMs;

  let interrupted = 0;
  for (const share of seededMoments(KILLS.runs, 3)) {
    const { id } = await victim.app.call('runs/repeat', { id: first.id });
    await victim.killAt(sleep(share * runMs), 20);

    let run = await victim.app.call('runs/get', { id });
    if (run.status !== 'done') {
      expect(run).toMatchObject({ status: 'interrupted', outcome: null });
      interrupted++;
      run = await victim.app.ended(await victim.app.call('runs/repeat', { id }));
    }
    expect(run.outcome!.run).toEqual(expected);
  }
  expect(interrupted).toBeGreaterThan(0);
});
