// Processes that tests start run the TypeScript source. With this, each file is stripped and compiled only once.
import { tmpdir } from 'node:os';
import { join } from 'node:path';

process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), 'ponplan-compile-cache');
