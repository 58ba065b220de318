// How long the first example takes to show its curves, and how long the app takes to answer a click, idle and while a run uses every core.
// The click opens another study, which the backend reads from the database. It is timed inside the page, from the
// browser's own time stamp of the click to the end of the first frame that shows the study's name.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Locator, type Page } from '@playwright/test';
import { openStore } from '../../db/store.ts';
import { findBrowser } from '../../scripts/system-tools.mjs';
import { EXAMPLE_STUDIES } from '../../shared/study/examples.ts';
import { App } from '../e2e/fixture.ts';

const CLICKS = 40;
const PAUSE_MS = 300;
const TARGET_MS = 100;
const CURVES_TARGET_S = 10;
const NAMES = ['North side', 'South side'];
const LONG_RUN = 'Long run';

async function storeStudies(dataDir: string) {
  const store = await openStore(dataDir);
  for (const name of NAMES) store.studies.create({ ...EXAMPLE_STUDIES[0], name });
  store.studies.create({ ...EXAMPLE_STUDIES[1], name: LONG_RUN, durationS: 1, replications: 100 });
  store.close();
}

const rowOf = (page: Page, name: string) => page.getByRole('table', { name: 'Studies' }).getByText(name);

async function timeClick(page: Page, name: string) {
  const box = (await rowOf(page, name).boundingBox())!;
  const timing = await page.evaluateHandle((expected) => {
    const { promise: ms, resolve } = Promise.withResolvers<number>();
    let clickedAtMs = NaN;
    addEventListener('click', (event) => (clickedAtMs = event.timeStamp), { capture: true, once: true });
    const topBar = document.querySelector('header')!;
    const observer = new MutationObserver(() => {
      if (!topBar.textContent.includes(expected)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - clickedAtMs)));
    });
    observer.observe(topBar, { subtree: true, childList: true, characterData: true });
    return { ms };
  }, name);
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  return timing.evaluate(({ ms }) => ms);
}

function machineTimes() {
  const times = cpus().map((cpu) => cpu.times);
  const idle = times.reduce((sum, { idle }) => sum + idle, 0);
  return { idle, total: times.reduce((sum, { user, nice, sys }) => sum + user + nice + sys, idle) };
}

async function measure(page: Page, label: string) {
  const before = machineTimes();
  const timesMs: number[] = [];
  for (let click = 0; click < CLICKS; click++) {
    await sleep(PAUSE_MS);
    timesMs.push(await timeClick(page, NAMES[click % NAMES.length]));
  }
  const after = machineTimes();
  const busyPercent = 100 - (100 * (after.idle - before.idle)) / (after.total - before.total);
  timesMs.sort((a, b) => a - b);
  const quantiles = [0.5, 0.95, 1].map((share) => timesMs[Math.ceil(share * CLICKS) - 1].toFixed(0));
  const inTime = timesMs.filter((ms) => ms <= TARGET_MS).length;
  console.log(`| ${label} | ${busyPercent.toFixed(0)} % | ${quantiles.join(' | ')} | ${inTime} of ${CLICKS} |`);
}

async function startLongRun(app: App) {
  await rowOf(app.page, LONG_RUN).click();
  await app.page.getByRole('banner').getByText(LONG_RUN).waitFor();
  await app.page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
  await app.page.getByRole('banner').getByText(/left$/).waitFor();
  await app.show('studies');
}

/** On an empty database, with workers that have not run before. */
async function timeFirstExample({ page }: App) {
  const run = page.getByRole('banner').getByRole('button', { name: 'Run', exact: true });
  await run.click({ trial: true });
  const startMs = performance.now();
  const secondsTo = async (shown: Locator) => {
    await shown.waitFor({ timeout: 120_000 });
    return (performance.now() - startMs) / 1000;
  };
  await run.click();
  const firstS = await secondsTo(page.getByRole('img', { name: /^Carried load/ }));
  const lastS = await secondsTo(page.getByRole('main').getByText(/^This PON/));
  const inTime = lastS <= CURVES_TARGET_S ? 'yes' : 'no';
  console.log(`| From pressing Run | First point (s) | All curves (s) | Within ${CURVES_TARGET_S} s |`);
  console.log('|---|--:|--:|--:|');
  console.log(`| ${EXAMPLE_STUDIES[0].name} | ${firstS.toFixed(1)} | ${lastS.toFixed(1)} | ${inTime} |\n`);
}

const browser = await chromium.launch({ executablePath: findBrowser() });
const app = new App(browser);
try {
  await app.start();
  await timeFirstExample(app);
  await storeStudies(app.dataDir);
  await app.restart();
  await app.show('studies');
  console.log(`| Backend | Cores busy | Median (ms) | 95th percentile (ms) | Slowest (ms) | Within ${TARGET_MS} ms |`);
  console.log('|---|--:|--:|--:|--:|--:|');
  await measure(app.page, 'Idle');
  await startLongRun(app);
  await measure(app.page, 'Running the NG-PON2 example');
} finally {
  await app.close();
  await browser.close();
}
