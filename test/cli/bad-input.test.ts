import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI_PATH, ponplan } from '../support/ponplan.ts';
import { smallStudy, steadyCapture, traceStudy } from '../support/small-studies.ts';
import { tempDir, writeTemp } from '../support/temp-dir.ts';
import { looseFiles, startBackend } from '../support/test-backend.ts';

const onPosix = test.skipIf(process.platform === 'win32');

function expectOneMessage({ code, stdout, stderr }: Awaited<ReturnType<typeof ponplan>>, message: RegExp) {
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
}

const expectRefusal = async (args: string[], message: RegExp) => expectOneMessage(await ponplan(args), message);

const BAD_STUDIES: [name: string, content: unknown, message: RegExp][] = [
  ['an unknown profile', smallStudy({ profile: 'xgspon' }), /study\.json, profile: .*"xgs-pon"/],
  [
    'a missing trace',
    traceStudy({ file: 'gone.pcap' }),
    /study\.json, onus\[0\]\.traffic\.file.*gone\.pcap.*no such file/,
  ],
  ['an unknown scheduler', { ...smallStudy(), schedulers: ['premptive'] }, /schedulers\[0\]: .*"preemptive"/],
  ['an empty file', '', /study\.json.*empty/],
  ['a cut-off file', JSON.stringify(smallStudy(), null, 2).slice(0, 90), /study\.json, line \d+.*cut off/],
  ['an unknown format', { ...smallStudy(), format: 99 }, /format: Format 99/],
  ['a billion ONUs', smallStudy({ onus: [{ ...smallStudy().onus[0], count: 1e9 }] }), /onus\[0\]\.count: .*4,096/],
  [
    'a grant below one frame',
    smallStudy({ dba: { sizing: 'limited', maxGrantBytes: 99 } }),
    /study\.json, dba\.maxGrantBytes/,
  ],
  ['a capture in place of a study', steadyCapture(100), /study\.json/],
  ['a trace at a URL', traceStudy({ file: 'https://traces.example/a.pcap' }), /URL or a network path/],
  ['a trace on a network share', traceStudy({ file: '\\\\server.example\\share\\a.pcap' }), /URL or a network path/],
  ['a trace of another library', traceStudy({ trace: 'a'.repeat(32) }), /onus\[0\]\.traffic\.trace: .*--data-dir/],
];

describe('run refuses', () => {
  test.each(BAD_STUDIES)('%s', (_name, content, message) =>
    expectRefusal(['run', writeTemp('study.json', content), '--json'], message),
  );

  test('a study that is missing or a folder', async () => {
    await expectRefusal(['run', join(tempDir(), 'gone.json')], /gone\.json: There is no such file/);
    await expectRefusal(['run', tempDir()], /folder/);
  });

  onPosix('a trace that is a pipe, without waiting on it', async () => {
    const dir = tempDir();
    execFileSync('mkfifo', [join(dir, 'pipe')]);
    await expectRefusal(['run', writeTemp('study.json', traceStudy({ file: 'pipe' }), dir)], /a pipe or a device/);
  });
});

// They load a study through the same code as run.
test.each(['capacity', 'plan', 'report'])('%s refuses a bad study', async (command) => {
  const outPath = join(tempDir(), 'report.pdf');
  const options = command === 'report' ? ['--out', outPath] : ['--json'];
  for (const [, content, message] of BAD_STUDIES.slice(0, 2)) {
    await expectRefusal([command, writeTemp('study.json', content), ...options], message);
  }
  expect(existsSync(outPath)).toBe(false);
});

test.each([
  ['trace', []],
  ['schedule', ['--scheduler', 'lpt']],
])('%s refuses a file that is empty or missing', async (command, options) => {
  await expectRefusal([command, writeTemp('input', ''), ...options, '--json'], /input.*empty/);
  await expectRefusal([command, join(tempDir(), 'gone'), ...options, '--json'], /gone/);
});

test.each([
  [['rnu', 'study.json'], /unknown command.*Did you mean run/],
  [['run'], /missing required argument 'study'/],
  [['run', 'study.json', '--worker', '2'], /Did you mean --workers/],
  [['run', 'study.json', '--workers', '0'], /--workers.*from 1 to/],
  [['schedule', '-', '--scheduler', 'premptive'], /"preemptive"/],
  [['serve', '--port', '70000', '--no-open'], /--port.*from 0 to 65535/],
])('the usage error %j is bad input too', expectRefusal);

test('a damaged database stops run and serve, and is not written to', async () => {
  const dataDir = tempDir();
  const content = 'This was once a database. '.repeat(100);
  const path = writeTemp('pon-planner.db', content, dataDir);
  await expectRefusal(['run', writeTemp('study.json', smallStudy()), '--data-dir', dataDir], /is damaged/);
  await expectRefusal(['serve', '--no-open', '--data-dir', dataDir], /is damaged/);
  expect(readFileSync(path, 'utf8')).toBe(content);
});

onPosix('a trace that the system has no room for is refused, and leaves nothing', async () => {
  const app = await startBackend();
  const path = writeTemp('study.json', traceStudy({ file: writeTemp('large.pcap', steadyCapture(200_000)) }));
  // The limit on a file's size makes real writes fail, as a full disk does.
  const limited = ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, CLI_PATH, 'run', path];
  for (const options of [[], ['--save', '--data-dir', app.dataDir]]) {
    const { status, stdout, stderr } = spawnSync('sh', [...limited, ...options], { encoding: 'utf8' });
    expectOneMessage({ code: status, stdout, stderr }, /is full/);
  }
  expect(looseFiles(app.dataDir)).toEqual([]);
  expect(await app.call('studies/list')).toHaveLength(1);
});

test('every command’s help gives examples', async () => {
  const { code, stdout } = await ponplan(['--help']);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(code).toBe(0);
  expect(commands).toEqual(expect.arrayContaining(['run', 'capacity', 'report', 'trace', 'schedule', 'serve']));
  for (const name of commands) {
    expect((await ponplan([name, '--help'])).stdout).toMatch(new RegExp(`Examples?:\\n.*ponplan ${name}`));
  }
});
