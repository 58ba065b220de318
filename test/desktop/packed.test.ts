// Packs app.asar around a stand-in runtime, unpacks it away from the checkout, and uses every kind of packed file.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants.js';
import { extractText } from 'unpdf';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { rootDir } from '../../scripts/project.mjs';
import { launchDesktop } from './stand-in/desktop.ts';

const folder = mkdtempSync(join(tmpdir(), 'ponplan-packed-'));
const packedDir = join(folder, 'release', 'linux-unpacked');
const asarPath = join(packedDir, 'resources', 'app.asar');
const appDir = join(folder, 'app');

/** In place of the binary, only its fuses as Electron ships them: version 1, eight fuses. */
function writeStandInRuntime() {
  const runtimeDir = join(folder, 'runtime');
  mkdirSync(join(runtimeDir, 'resources'), { recursive: true });
  writeFileSync(join(runtimeDir, 'electron'), `${SENTINEL}\x01\x0810110001`);
  return runtimeDir;
}

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('the packed app', () => {
  beforeAll(async () => {
    const settings = [`-c.electronDist=${writeStandInRuntime()}`, `-c.directories.output=${join(folder, 'release')}`];
    const builder = join(rootDir, 'node_modules', 'electron-builder', 'cli.js');
    await promisify(execFile)(process.execPath, [builder, '--linux', '--x64', '--dir', ...settings], {
      cwd: rootDir,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });
    extractAll(asarPath, appDir);
  }, 300_000);

  it('has its fuses set', async () => {
    expect(await getCurrentFuseWire(join(packedDir, 'pon-planner'))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    });
  });

  it('has native code outside the archive, and neither sources nor a second Node in it', () => {
    const files = listPackage(asarPath, { isPack: false }).map((path) => path.replaceAll('\\', '/'));
    const native = files.filter((path) => path.endsWith('.node'));
    expect(native).toContain('/node_modules/better-sqlite3/prebuilds/linux-x64.node');
    expect(native.filter((path) => !existsSync(`${asarPath}.unpacked${path}`))).toEqual([]);
    expect(new Set(files.map((path) => path.split('/')[1]))).toEqual(
      new Set(['LICENSE', 'dist', 'node_modules', 'package.json']),
    );
    expect(files.filter((path) => /^\/node_modules\/(node|electron|vue)\//.test(path))).toEqual([]);
  });

  it('imports, simulates, solves and reports from the packed files alone', async () => {
    const desktop = await launchDesktop({ appDir, folder });
    try {
      const { call, shareFile } = await desktop.loadPage();
      expect(await (await desktop.state.serve({ url: 'app://bundle/' })).text()).toBe(
        readFileSync(join(rootDir, 'dist', 'renderer', 'index.html'), 'utf8'),
      );
      expect(await call('profiles/list')).toHaveLength(12);

      const diskPath = join(folder, 'packets.csv');
      writeFileSync(diskPath, 'time_s,bytes\n0.000,1500\n0.001,600\n0.003,64\n');
      const file = await shareFile({ name: 'packets.csv', diskPath });
      const trace = await call('traces/import', { jobId: 'import', file, options: {}, name: 'Three packets' });

      const onus = [{ count: 4, traffic: { model: 'trace', trace: trace.id } }];
      const study = { format: 1, name: '東京 Packed', profile: 'ng-pon2', onus, durationS: 0.05, replications: 2 };
      const { id: studyId } = await call('studies/create', { study });
      const { id } = await call('runs/start', { studyId, scope: 'compare' });
      await vi.waitUntil(async () => (await call('runs/get', { id })).finishedAt, { timeout: 60_000, interval: 100 });
      expect(await call('runs/get', { id })).toMatchObject({ status: 'done', error: null });

      const pdf = await call('reports/pdf', { runId: id, options: {} });
      expect((await extractText(new Uint8Array(pdf.bytes), { mergePages: true })).text).toMatch(/東京\s*Packed/);

      // Only the integer programme in glpk's WASM can prove that a split is worth its guard here.
      const cycle = { wavelengths: 2, guardNs: 1000, requests: ['a', 'b', 'c'].map((onu) => ({ onu, ns: 9000 })) };
      const [solved] = await call('cycles/solve', {
        jobId: 'solve',
        cycle,
        schedulers: ['exact-split'],
        timeLimitMs: 20_000,
      });
      expect(solved.optimal).toBe(true);
      expect(solved.makespanNs).toBeCloseTo(15_500, 3);
    } finally {
      await desktop.quit();
    }
  });
});
