import type { CellRunner } from './cell.ts';

/** More than any pool has workers, so that none waits, and few enough that a large study queues little. */
const MAX_CELLS_UNDER_WAY = 256;

/** Hands cells to `runCell` in the order in which they are asked for. Once one has failed, it hands over no more. */
export function limitCells(runCell: CellRunner): CellRunner {
  const waiting: (() => void)[] = [];
  let nextWaiting = 0;
  let underWay = 0;
  let failure: { error: unknown } | undefined;

  return async (cell, onProgress) => {
    if (underWay < MAX_CELLS_UNDER_WAY) underWay++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      if (failure) throw failure.error;
      return await runCell(cell, onProgress);
    } catch (error) {
      failure ??= { error };
      throw error;
    } finally {
      if (nextWaiting < waiting.length) waiting[nextWaiting++]();
      else underWay--;
    }
  };
}
