// The checks beside `npm test`: `node scripts/check.mjs lint|types|reference|install`.
import { runNode, runTool } from './project.mjs';
import { findOnPath, installIfRoot } from './system-tools.mjs';

const CHECKS = {
  lint() {
    runTool('eslint', 'eslint', '--max-warnings=0', '.');
  },
  types() {
    runTool('typescript', 'tsc', '-p', '.');
    runTool('typescript', 'tsc', '-p', 'electron/main/tsconfig.preload.json');
    runTool('vue-tsc', 'vue-tsc', '-p', 'renderer');
  },
  reference() {
    if (!findOnPath('pdftoppm')) installIfRoot('poppler-utils');
    runNode('scripts/build.mjs');
    runTool('vitest', 'vitest', 'run', '--config', 'test/reference/vitest.config.ts');
  },
  install() {
    runTool('vitest', 'vitest', 'run', '--config', 'test/install/vitest.config.ts');
  },
};

CHECKS[process.argv[2]]();
