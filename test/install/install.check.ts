// Installs the package outside the checkout, as users do, and starts it with the machine's own Node.
// It needs the npm registry, and the git case installs what is committed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { extractText } from 'unpdf';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { rootDir } from '../../scripts/project.mjs';

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack': (folder) => JSON.parse(run(rootDir, 'npm', 'pack', '--json', '--pack-destination', folder))[0].filename,
  'a git URL': () => `git+${pathToFileURL(rootDir)}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const folder = mkdtempSync(join(tmpdir(), 'ponplan-install-'));
  const ponplan = join(folder, 'node_modules', '.bin', 'ponplan');

  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { node: true } }));
    run(folder, 'npm', 'install', SOURCES[source](folder));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it('holds only what it needs', () => {
    const files = readdirSync(join(folder, 'node_modules', 'pon-planner')).sort();
    expect(files).toEqual(['LICENSE', 'README.md', 'dist', 'electron', 'examples', 'package.json']);
  });

  it('writes a report', async () => {
    const onus = [{ count: 4, traffic: { model: 'poisson', mbps: 20 } }];
    writeFileSync(
      join(folder, 'study.json'),
      JSON.stringify({ format: 1, name: '大阪 Installed', profile: 'epon-1g', onus }),
    );
    run(folder, ponplan, 'report', 'study.json', '--out', 'report.pdf');
    const pdf = new Uint8Array(readFileSync(join(folder, 'report.pdf')));
    expect((await extractText(pdf, { mergePages: true })).text).toMatch(/大阪\s*Installed/);
  });

  it('serves the app, and stops when the command is killed', async () => {
    const server = spawn(ponplan, ['serve', '--port', '0', '--no-open', '--data-dir', 'data'], { cwd: folder, env });
    const [address] = await once(createInterface(server.stdout), 'line');
    const page = await fetch(address)
      .then((response) => response.text())
      .finally(() => server.kill('SIGKILL'));
    expect(page).toContain('<title>PON Planner</title>');
    await vi.waitFor(() => expect(fetch(address)).rejects.toThrow(), { timeout: 10_000, interval: 200 });
  });
});
