// Times the built command on two workers, and holds the search against the closed forms at its default effort.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ponplanPath, rootDir } from '../../scripts/project.mjs';
import { CLOSED_FORM_CASES } from '../planning/closed-forms.ts';
import { headroomOf } from '../planning/planning.ts';

const LIMIT_S = 60;
const TIMED = [
  ['capacity', 'ng-pon2-business-mobile'],
  ['plan', 'ng-pon2-business-mobile'],
  ['plan', 'homes-xgs-pon'],
  ['plan', 'migration'],
  ['plan', 'heavy-onus'],
];

console.log('## Capacity search and plan, on 2 workers\n');
console.log(`| Command | Seconds | Share of ${LIMIT_S} s |\n| --- | --- | --- |`);
for (const [command, example] of TIMED) {
  const file = join('examples', `${example}.json`);
  const started = performance.now();
  execFileSync(process.execPath, [ponplanPath, command, file, '--workers', '2', '--json'], {
    cwd: rootDir,
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  console.log(`| \`ponplan ${command} ${file}\` | ${seconds.toFixed(1)} | ${(seconds / LIMIT_S).toFixed(2)} |`);
}

console.log('\n## Capacity search against the closed forms (limit: 2 %)\n');
console.log('| Case | Found (Mb/s) | Likely range | Error |\n| --- | --- | --- | --- |');
for (const { name, study, capacityMbps } of CLOSED_FORM_CASES) {
  const { baseline, todayMbps } = await headroomOf(study);
  const range = baseline.loadScaleRange.map((loadScale) => (loadScale * todayMbps).toFixed(1)).join(' to ');
  const errorPercent = 100 * (baseline.capacityMbps / capacityMbps - 1);
  console.log(`| ${name} | ${baseline.capacityMbps.toFixed(1)} | ${range} | ${errorPercent.toFixed(2)} % |`);
}
