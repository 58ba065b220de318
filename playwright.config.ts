import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/system-tools.mjs';

export default defineConfig({
  testDir: 'test/e2e',
  // Each test starts a backend whose workers take every core.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: { executablePath: findBrowser() },
  },
});
