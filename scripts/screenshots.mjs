// Pictures every screen of a planned example: `npm run screenshots [-- light|dark [FOLDER]]`.
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { SCREENS } from '../shared/api/desktop.ts';
import { App } from '../test/e2e/fixture.ts';
import { rootDir, runNode } from './project.mjs';
import { ensureBrowser, findBrowser } from './system-tools.mjs';

const [colorScheme = 'light', folder = join(rootDir, 'docs', 'images')] = process.argv.slice(2);
const EXAMPLE = join(rootDir, 'examples', 'migration.json');
const PLAN_TIMEOUT_MS = 600_000;
const CHART_ANIMATION_MS = 1500;

ensureBrowser();
runNode('scripts/build.mjs');
const browser = await chromium.launch({ executablePath: findBrowser() });
const app = new App(browser);
try {
  await app.start();
  const { page } = app;
  await page.emulateMedia({ colorScheme });
  await app.choose(EXAMPLE, () => page.getByRole('button', { name: 'Import', exact: true }).click());
  await page.getByText(/^Imported/).waitFor();
  await app.show('plan');
  await page.getByRole('button', { name: 'Make a plan' }).click();
  await page.getByRole('region', { name: /buys the most/ }).waitFor({ timeout: PLAN_TIMEOUT_MS });
  await page.reload();

  for (const screen of SCREENS) {
    await app.show(screen);
    await page.waitForTimeout(CHART_ANIMATION_MS);
    await app.settle();
    await page.screenshot({ path: join(folder, `${screen}.png`) });
  }
} finally {
  await app.close();
  await browser.close();
}
