// Does the Topology screen stay smooth as the tree grows? The page's own CPU time for each step, at 32 and 512 ONUs.
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../../scripts/system-tools.mjs';
import { App } from '../e2e/fixture.ts';
import { singleOnus, studyOf } from '../support/plants.ts';

const STEPS = 30;

interface Action {
  name: string;
  prepare: (page: Page) => Promise<unknown>;
  step: (page: Page, index: number) => Promise<unknown>;
}

/** Each key puts another valid distance in the place of the last digit. */
const typing = {
  async prepare(page: Page) {
    await page.getByLabel('Distance of Home 2', { exact: true }).fill('3.');
  },
  step: (page: Page, index: number) => page.keyboard.press(index % 2 ? 'Backspace' : '7'),
};
const wheel = (page: Page, index: number) => page.mouse.wheel(0, index % 10 < 5 ? 100 : -100);

const ACTIONS: Action[] = [
  { name: 'A key typed in the table', ...typing },
  {
    name: 'The table scrolled by 3 rows',
    prepare: (page) => page.getByLabel('Select Home 3', { exact: true }).hover(),
    step: wheel,
  },
  {
    name: 'A key typed, with every ONU on the canvas',
    prepare: (page) =>
      page
        .getByRole('button', { name: 'Show every ONU' })
        .click()
        .then(() => typing.prepare(page)),
    step: typing.step,
  },
  {
    name: 'That canvas panned by 100 pixels',
    prepare: (page) => page.getByRole('group', { name: /^Tree/ }).hover(),
    step: wheel,
  },
];

const nextFrame = (page: Page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

async function cpuMsByAction(browser, splitterCount: number, onusEach: number) {
  const app = new App(browser);
  try {
    await app.start();
    const { page } = app;
    const study = studyOf(singleOnus(splitterCount, onusEach), { name: 'Bench', wavelengths: 4 });
    await app.choose(app.file('study.json', JSON.stringify(study)), () =>
      page.getByRole('button', { name: 'Import' }).click(),
    );
    await page.getByText('Imported').waitFor();
    await app.show('topology');

    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const cpuMs = async () =>
      1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;

    const results: number[] = [];
    for (const { prepare, step } of ACTIONS) {
      await prepare(page);
      await app.settle();
      const beforeMs = await cpuMs();
      for (let index = 0; index < STEPS; index++) await step(page, index).then(() => nextFrame(page));
      results.push(((await cpuMs()) - beforeMs) / STEPS);
    }
    return results;
  } finally {
    await app.close();
  }
}

const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const [few, many] = [await cpuMsByAction(browser, 4, 8), await cpuMsByAction(browser, 16, 32)];
  console.log(`CPU time of the page's main thread, as the mean of ${STEPS} steps at 1366 x 768.\n`);
  console.log('| Step | 32 single ONUs | 512 single ONUs | Ratio |\n|---|--:|--:|--:|');
  ACTIONS.forEach(({ name }, row) =>
    console.log(
      `| ${name} | ${few[row].toFixed(1)} ms | ${many[row].toFixed(1)} ms | ${(many[row] / few[row]).toFixed(2)} |`,
    ),
  );
} finally {
  await browser.close();
}
