#!/usr/bin/env node
// The installed command: finds a Node that works, then runs the built CLI on it.
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { currentNodeWorks, followChild, workingNodePath } from './runtime.mjs';

const bundleUrl = new URL('../../dist/cli.js', import.meta.url);

function fail(message) {
  console.error(`ponplan: ${message}`);
  process.exit(1);
}

function relaunch() {
  try {
    const options = { execPath: workingNodePath(), execArgv: [] };
    followChild(fork(fileURLToPath(import.meta.url), process.argv.slice(2), options));
  } catch (error) {
    fail(error.message);
  }
}

/** A launcher that is killed outright passes on no signal, but its channel closes. */
function endWithLauncher() {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}

if (!existsSync(bundleUrl)) fail('The command is not built yet. Run "npm run build" first.');
if (currentNodeWorks) {
  if (process.connected) endWithLauncher();
  await import(bundleUrl.href);
} else {
  relaunch();
}
