import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const DATA = join(ROOT, '../shared/data');

describe.each(['captures', 'tables'])('the reference %s', (folder) => {
  const samples = JSON.parse(readFileSync(join(DATA, folder, 'expected.json'), 'utf8'));

  it.each(samples)('$file reads as expected', ({ file, expect: figures, warns, mayRefuse }) => {
    const command = [join(ROOT, 'electron/cli/main.ts'), 'trace', join(DATA, folder, file), '--json'];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    if (!figures) {
      expect(status).toBe(2);
      // The file's own name must not satisfy the pattern.
      expect(stderr.replace(file, '')).toMatch(new RegExp(mayRefuse, 'i'));
      return;
    }
    expect(status, stderr).toBe(0);
    const summary = JSON.parse(stdout);
    const { durationS, ...exact } = figures;
    expect(summary).toMatchObject(exact);
    if (durationS !== undefined) expect(Math.abs(summary.durationS - durationS)).toBeLessThanOrEqual(durationS * 1e-12);
    if (warns) expect(summary.warnings.join('\n')).toMatch(new RegExp(warns, 'i'));
  });
});
