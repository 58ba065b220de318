// Plain JavaScript, because it runs on whichever Node the user has.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// better-sqlite3 13 crashes on Node 20, and the tools run TypeScript directly.
const NEEDED_NODE_MAJOR = 24;

export const currentNodeWorks = Number(process.versions.node.split('.')[0]) >= NEEDED_NODE_MAJOR;

/** The path of a Node that works: the running one, or else the one in the `node` package. */
export function workingNodePath() {
  if (currentNodeWorks) return process.execPath;
  const packageDir = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const nodePath = join(packageDir, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(nodePath)) return nodePath;
  throw new Error(
    `PON Planner needs Node ${NEEDED_NODE_MAJOR}, and its own copy is missing because install scripts were skipped. ` +
      `Install again with the script of the "node" package allowed, or start it with Node ${NEEDED_NODE_MAJOR} or later.`,
  );
}

/** Passes signals on to the child, and ends this process the way that the child ends. */
export function followChild(child) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}
