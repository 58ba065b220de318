import { countCoveringIntervals, COVERAGE_STUDIES, VALIDATION } from '../support/validation-cases.ts';

const percent = (share: number): string => `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(2)} %`;

for (const [title, cases] of Object.entries(VALIDATION)) {
  console.log(`### ${title}\n\n| Case | Expected | Measured | Difference |\n|---|---:|---:|---:|`);
  for (const { name, unit, expected, measure } of cases) {
    const [wanted, measured] = [expected(), await measure()];
    const cells = [wanted, measured].map((value) => `${value.toFixed(1)} ${unit}`);
    console.log(`| ${name} | ${cells.join(' | ')} | ${percent(measured / wanted - 1)} |`);
  }
  console.log();
}

const covering = await countCoveringIntervals();
console.log('### Confidence intervals\n\n| Case | Expected | Measured |\n|---|---:|---:|');
console.log(
  `| Intervals of 5 replications that hold the closed form, of ${COVERAGE_STUDIES} | 95 % | ${((100 * covering) / COVERAGE_STUDIES).toFixed(1)} % |`,
);
