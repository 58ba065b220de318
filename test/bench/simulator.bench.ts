import { execFileSync } from 'node:child_process';
import { Random } from '../../shared/random.ts';
import { simulateCell } from '../../shared/simulation/cell.ts';
import { BUCKET_COUNT, bucketOf } from '../../shared/simulation/measures/histogram.ts';
import { sum } from '../../shared/statistics.ts';
import { firstCellOf, poisson, scenarioOf, simulate, SIXTEEN_HOMES, type StudyFields } from '../support/simulate.ts';

const ROUNDS = 7;
const BASELINE_PACKETS = 10_000_000;

const limitedAccess = (onus: number, mbps: number): StudyFields => ({
  profile: 'ng-pon2',
  onus: [0, 1, 2, 3].map((first) => ({
    count: onus / 4,
    laser: 'array',
    eligible: [first, (first + 1) % 4],
    traffic: poisson(mbps, 1000),
  })),
  schedulers: ['preemptive'],
});

const SPEED_CASES: { name: string; atLeast: number; aim: number; study: StudyFields }[] = [
  { name: '1G-EPON, 16 ONUs, 800 Mb/s, IPACT', atLeast: 0.25, aim: 0.54, study: { ...SIXTEEN_HOMES, durationS: 60 } },
  {
    name: 'NG-PON2, 64 ONUs on 2 of 4 wavelengths each, 25.6 Gb/s, `preemptive`',
    atLeast: 0.1,
    aim: 0.25,
    study: { ...limitedAccess(64, 400), durationS: 1 },
  },
];

const MEMORY_CASES: { name: string; study: StudyFields }[] = [
  { name: '256 ONUs, 25.6 Gb/s, 1 s', study: { ...limitedAccess(256, 100), durationS: 1 } },
  { name: 'The same for 10 s', study: { ...limitedAccess(256, 100), durationS: 10 } },
  { name: '256 ONUs, 51.2 Gb/s, every buffer full, 1 s', study: { ...limitedAccess(256, 200), durationS: 1 } },
  ...[10, 40].map((replications) => ({
    name: `1,024 ONUs, 25.6 Gb/s, ${replications} replications of 0.02 s`,
    study: { ...limitedAccess(1024, 25), durationS: 0.02, warmupS: 0.005, replications },
  })),
];

/** The least that a packet simulator must do: one exponential draw, one Lindley step and one count for each packet. */
function runBaseline(): number {
  const random = new Random(1);
  const counts = new Uint32Array(BUCKET_COUNT);
  const [serviceNs, meanGapNs] = [12_160, 15_000];
  let waitNs = 0;
  for (let packet = 0; packet < BASELINE_PACKETS; packet++) {
    waitNs = Math.max(0, waitNs + serviceNs + meanGapNs * Math.log(random.uniform()));
    counts[bucketOf(waitNs + serviceNs)]++;
  }
  return counts.reduce((total, count) => total + count, 0);
}

function packetsPerCpuS(run: () => number): number {
  const before = process.cpuUsage();
  const packets = run();
  const { user, system } = process.cpuUsage(before);
  return packets / ((user + system) / 1e6);
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Baseline and simulator take turns, so that both meet the same machine. Set-up counts; there is no warm-up. */
function measureSpeed(study: StudyFields) {
  const cell = firstCellOf(scenarioOf({ ...study, warmupS: 0 }));
  const runCell = () => sum(simulateCell(cell, new Map()).queues.map(({ totals }) => totals.packets.offered));
  const rounds = Array.from({ length: ROUNDS }, () => [packetsPerCpuS(runBaseline), packetsPerCpuS(runCell)]);
  return {
    baseline: median(rounds.map(([baseline]) => baseline)),
    simulator: median(rounds.map(([, simulator]) => simulator)),
    share: median(rounds.map(([baseline, simulator]) => simulator / baseline)),
  };
}

/** Each case has a process of its own, so that its peak memory and its compiled code are its own. */
function inChild(kind: 'speed' | 'memory', index: number) {
  return JSON.parse(execFileSync(process.execPath, [import.meta.filename, kind, String(index)], { encoding: 'utf8' }));
}

function printTables(): void {
  const millions = (count: number): string => `${(count / 1e6).toFixed(1)} million`;
  console.log('## Simulator\n');
  console.log(
    '| Case | Packets a CPU second | One-queue baseline | Share | At least | Aim |\n|---|---|---|---|---|---|',
  );
  SPEED_CASES.forEach(({ name, atLeast, aim }, index) => {
    const { simulator, baseline, share } = inChild('speed', index);
    console.log(
      `| ${name} | ${millions(simulator)} | ${millions(baseline)} | ${share.toFixed(2)} | ${atLeast} | ${aim} |`,
    );
  });
  console.log('\n| NG-PON2 | Peak memory of the whole process |\n|---|---|');
  MEMORY_CASES.forEach(({ name }, index) => console.log(`| ${name} | ${inChild('memory', index).toFixed(0)} MB |`));
}

const [kind, index] = process.argv.slice(2);
if (kind === 'speed') {
  console.log(JSON.stringify(measureSpeed(SPEED_CASES[Number(index)].study)));
} else if (kind === 'memory') {
  await simulate(MEMORY_CASES[Number(index)].study);
  console.log(process.resourceUsage().maxRSS / 1000);
} else {
  printTables();
}
