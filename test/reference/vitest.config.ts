import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/reference/*.check.ts'], testTimeout: 300_000 } });
