// Builds and opens the app: in Electron where it can run, and otherwise, or with --browser, in the browser.
import { spawn, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { followChild } from '../electron/cli/runtime.mjs';
import { ponplanPath, rootDir, runNode } from './project.mjs';

const DOWNLOAD_TIMEOUT_MS = 180_000;
const FAILED_START_MS = 5000;

const args = process.argv.slice(2).filter((arg) => arg !== '--browser');

function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron's own installer returns at once if the binary is there, and otherwise downloads it. */
function installElectron() {
  const installer = join(rootDir, 'node_modules', 'electron', 'install.js');
  return spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS }).status === 0;
}

/** Returns when the app is closed, with the reason if Electron could not run it. */
function runInElectron() {
  if (!hasDisplay()) return 'Electron has no display to open a window on';
  if (!installElectron()) return 'The Electron binary could not be downloaded';
  const startedMs = Date.now();
  const { status } = spawnSync(createRequire(import.meta.url)('electron'), [rootDir, ...args], { stdio: 'inherit' });
  if (status !== 0 && Date.now() - startedMs < FAILED_START_MS) return 'Electron did not start';
  process.exitCode = status ?? 1;
  return null;
}

function runInBrowser() {
  followChild(spawn(process.execPath, [ponplanPath, 'serve', ...args], { stdio: 'inherit' }));
}

runNode('scripts/build.mjs');
if (process.argv.includes('--browser')) {
  runInBrowser();
} else {
  const obstacle = runInElectron();
  if (obstacle) {
    console.error(`${obstacle}, so PON Planner opens in your browser, at the address below.`);
    runInBrowser();
  }
}
