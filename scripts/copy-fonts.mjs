import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { shippedFontFiles } from '../electron/backend/report/font-files.ts';

const packagesDir = join(import.meta.dirname, '..', 'node_modules');

/** Fills `outDir` (dist/fonts) with the report's fonts and their licences. */
export function copyFonts(outDir) {
  for (const file of shippedFontFiles(packagesDir)) cpSync(join(packagesDir, file), join(outDir, file));
}
