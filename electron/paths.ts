import { join } from 'node:path';

const runsFromSource = import.meta.url.endsWith('.ts');
const rootDir = join(import.meta.dirname, '..');
/** Every bundle lies flat in this folder, so the answer is the same from whichever holds this module. */
const distDir = runsFromSource ? join(rootDir, 'dist') : import.meta.dirname;

function backendEntry(source: string, bundle: string): string {
  return runsFromSource ? join(import.meta.dirname, 'backend', source) : join(distDir, bundle);
}

/** What the app loads at run time, whether it runs from source, from `dist/` or from `app.asar`. */
export const PATHS = {
  worker: backendEntry('worker.ts', 'worker.js'),
  backend: backendEntry('process.ts', 'backend.js'),
  renderer: join(distDir, 'renderer'),
  fonts: runsFromSource ? join(rootDir, 'node_modules') : join(distDir, 'fonts'),
} as const;
