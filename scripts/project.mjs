import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const rootDir = dirname(dirname(fileURLToPath(import.meta.url)));
export const distDir = join(rootDir, 'dist');
export const ponplanPath = join(rootDir, 'electron', 'cli', 'ponplan.mjs');

/** Runs a script on this Node, and ends this process if it fails. */
export function runNode(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: rootDir, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a command that a package provides. */
export function runTool(packageName, command, ...args) {
  const packageDir = join(rootDir, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(packageDir, 'package.json'), 'utf8'));
  runNode(join(packageDir, bin[command]), ...args);
}
