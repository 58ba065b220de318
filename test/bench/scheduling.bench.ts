import { existsSync } from 'node:fs';
import createGlpk from 'glpk.js/node';
import { openCycleSolver } from '../../electron/backend/cycles/solve-cycle.ts';
import { formatNumber, formatPercent } from '../../shared/format.ts';
import { toCycle, type CycleOutput } from '../../shared/scheduling/cycle-file.ts';
import { createCycleSolver } from '../../shared/scheduling/cycle-solver.ts';
import { SCHEDULER_IDS, type SchedulerId } from '../../shared/scheduling/ids.ts';
import { createLowerBound } from '../../shared/scheduling/lower-bound.ts';
import { keepsPaperBound } from '../../shared/scheduling/measures.ts';
import { createScheduler, SCHEDULERS } from '../../shared/scheduling/registry.ts';
import { INSTANCES_PATH, readInstances } from '../support/makespan-instances.ts';
import { RandomCycles, range, type CycleShape } from '../support/random-cycles.ts';
import { referenceLp } from '../support/reference-lp.ts';

const QUICK_IDS = SCHEDULER_IDS.filter((id) => SCHEDULERS[id].forSimulation);
const EXACT_IDS = SCHEDULER_IDS.filter((id) => !SCHEDULERS[id].forSimulation);
const ONU_COUNTS = [16, 64, 256, 1024];
const EXACT_LIMIT_MS = 100;
const MEASURED_US = 100_000;
const GUARD_NS = 1000;

function printTable(title: string, header: string[], rows: string[][]) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`## ${title}\n\n${lines.join('\n')}\n`);
}

function sample(count: number, shape: CycleShape) {
  const cycles = new RandomCycles(1);
  return range(count).map(() => cycles.shaped({ guardNs: GUARD_NS, ...shape }));
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** CPU microseconds for each input, after as long again to warm up. */
function timeUs<Input>(inputs: Input[], work: (input: Input) => unknown) {
  const measure = () => {
    const started = process.threadCpuUsage();
    for (let calls = inputs.length; ; calls += inputs.length) {
      for (const input of inputs) work(input);
      const { user, system } = process.threadCpuUsage(started);
      if (user + system >= MEASURED_US) return (user + system) / calls;
    }
  };
  measure();
  return measure();
}

async function compareWithGlpk() {
  const glpk = await createGlpk();
  const rows = [
    [64, 4],
    [256, 8],
  ].map(([onus, wavelengths]) => {
    const inputs = sample(50, { onus, wavelengths, access: 'random' });
    const glpkUs = timeUs(
      inputs.map((input) => referenceLp(glpk, input)),
      (lp) => glpk.solve(lp),
    );
    const ownUs = timeUs(inputs.map(toCycle), createScheduler('preemptive'));
    return [`${onus} x ${wavelengths}`, ...[glpkUs, ownUs, glpkUs / ownUs].map((value) => formatNumber(value))];
  });
  const header = ['ONUs x wavelengths', 'glpk.js, the LP alone (µs)', '`preemptive`, whole (µs)', 'Times as fast'];
  printTable('`preemptive` against glpk.js, limited access', header, rows);
}

async function showGrowth(wavelengths: number, access: CycleShape['access']) {
  const samples = ONU_COUNTS.map((onus) => sample(4096 / onus, { onus, wavelengths, access }));
  const timed = [
    ...QUICK_IDS.map((id) => [`\`${id}\``, createScheduler(id)] as const),
    ['lower bound', createLowerBound()] as const,
  ];
  const rows = timed.map(([name, work]) => [
    name,
    ...samples.map((inputs) => formatNumber(timeUs<ReturnType<typeof toCycle>>(inputs.map(toCycle), work))),
  ]);
  for (const id of EXACT_IDS) {
    const solve = await openCycleSolver(id, EXACT_LIMIT_MS);
    const times = samples.map((inputs) => mean(inputs.slice(0, 4).map((input) => solve(input).solveUs)));
    rows.push([`\`${id}\`, up to ${EXACT_LIMIT_MS} ms`, ...times.map((us) => formatNumber(us))]);
  }
  const title = `µs for a cycle on ${wavelengths} wavelengths, ${access === 'full' ? 'full' : 'limited'} access`;
  printTable(title, ['Scheduler', ...ONU_COUNTS.map((onus) => `${onus} ONUs`)], rows);
}

function showQuality() {
  const shapes: [string, CycleShape][] = [
    ['32 x 4, full', { onus: 32, wavelengths: 4 }],
    ['32 x 4, limited', { onus: 32, wavelengths: 4, access: 'random' }],
    ['64 x 8, limited', { onus: 64, wavelengths: 8, access: 'random' }],
    ['64 x 8, two neighbours', { onus: 64, wavelengths: 8, access: 'pairs' }],
    ['256 x 8, limited', { onus: 256, wavelengths: 8, access: 'random' }],
    ['32 x 4, limited, heavy tails', { onus: 32, wavelengths: 4, access: 'random', sizes: 'heavy' }],
  ];
  const samples = shapes.map(([, shape]) => sample(1000, shape));
  const row = (name: string, id: SchedulerId, figure: (outputs: CycleOutput[]) => string) => [
    name,
    ...samples.map((inputs) => figure(inputs.map(createCycleSolver(id)))),
  ];
  const excess = (outputs: CycleOutput[]) =>
    mean(outputs.map((each) => (each.makespanNs - each.lowerBoundNs) / GUARD_NS)).toFixed(2);
  const kept = (outputs: CycleOutput[]) => formatPercent(outputs.filter(keepsPaperBound).length / outputs.length);
  printTable(
    'Mean excess over the lower bound, in guards',
    ['Scheduler', ...shapes.map(([name]) => name)],
    [
      ...QUICK_IDS.map((id) => row(`\`${id}\``, id, excess)),
      row("`preemptive` keeps the paper's bound", 'preemptive', kept),
    ],
  );
}

async function showPublishedOptima() {
  if (!existsSync(INSTANCES_PATH)) return console.log('The public makespan instances are not beside this checkout.\n');
  const solve = await openCycleSolver('exact', EXACT_LIMIT_MS);
  const results = readInstances().map(({ cycle, optimumNs }) => ({ ...solve(cycle), optimumNs }));
  const count = (holds: (result: (typeof results)[number]) => boolean) => String(results.filter(holds).length);
  printTable(
    `\`exact\` on public makespan instances, ${EXACT_LIMIT_MS} ms each`,
    ['Instances', 'Optimum found', 'Proved', 'False bounds', 'Longest solve (ms)'],
    [
      [
        String(results.length),
        count(({ makespanNs, optimumNs }) => makespanNs === optimumNs),
        count(({ optimal }) => optimal),
        count(({ provedBoundNs, optimumNs }) => provedBoundNs! > optimumNs),
        formatNumber(Math.max(...results.map(({ solveUs }) => solveUs)) / 1000),
      ],
    ],
  );
}

await compareWithGlpk();
await showGrowth(4, 'full');
await showGrowth(8, 'random');
showQuality();
await showPublishedOptima();
