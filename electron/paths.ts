import { join } from 'node:path';

const runsFromSource = import.meta.url.endsWith('.ts');
/** Every bundle lies flat in this folder, so the answer is the same from whichever holds this module. */
const distDir = runsFromSource ? join(import.meta.dirname, '..', 'dist') : import.meta.dirname;

function backendEntry(source: string, bundle: string): string {
  return runsFromSource ? join(import.meta.dirname, 'backend', source) : join(distDir, bundle);
}

/** What the app loads at run time, whether it runs from source, from `dist/` or from `app.asar`. */
export const PATHS = {
  worker: backendEntry('worker.ts', 'worker.js'),
  backend: backendEntry('process.ts', 'backend.js'),
  renderer: join(distDir, 'renderer'),
  fonts: join(distDir, 'fonts'),
} as const;
