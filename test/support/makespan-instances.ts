import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CycleInput } from '../../shared/scheduling/cycle-file.ts';

/** Public P||Cmax instances with published optima, where the reference data lies beside the checkout. */
export const INSTANCES_PATH = join(import.meta.dirname, '../../../shared/data/pcmax.jsonl');

export function readInstances(): { cycle: CycleInput; optimumNs: number }[] {
  return readFileSync(INSTANCES_PATH, 'utf8')
    .trim()
    .split('\n')
    .map((line) => {
      const { name, wavelengths, sizes, optimum } = JSON.parse(line);
      const requests = sizes.map((ns: number, index: number) => ({ onu: `job${index}`, ns }));
      return { cycle: { name, wavelengths, requests }, optimumNs: optimum };
    });
}
