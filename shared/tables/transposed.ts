import { cellType, type Row } from './cells.ts';
import type { RowSource } from './table.ts';

const ROWS_SEARCHED = 30;

/** Where the times begin in a header that ends in a run of them, with numbers below. Otherwise -1. */
function firstTimeColumn(header: string[], below: string[]): number {
  const types = header.map(cellType);
  const first = types.indexOf('time');
  const times = [...types.keys()].filter((index) => types[index] === 'time');
  const isRun = first > 0 && times.length > 1 && times.at(-1) === first + times.length - 1;
  const isOverNumbers = times.every((index) => ['number', 'missing'].includes(cellType(below[index] ?? '')));
  const hasNumber = times.some((index) => cellType(below[index] ?? '') === 'number');
  return isRun && isOverNumbers && hasNumber && !below.some((cell) => cellType(cell) === 'time') ? first : -1;
}

/** Turns a table with a column for each time into one with a row for each time and source. */
export function withTimesInRows(source: RowSource, top: Row[]): RowSource | undefined {
  const start = top.slice(0, ROWS_SEARCHED);
  const firstColumns = start.map(({ cells }, index) => firstTimeColumn(cells, top[index + 1]?.cells ?? []));
  const headerIndex = firstColumns.findIndex((column) => column > 0);
  // The last row of flows with a start and an end, above a footer of sums, looks like such a header.
  const hasTimesAbove = (row: Row): boolean => cellType(row.cells[firstColumns[headerIndex]] ?? '') === 'time';
  if (headerIndex < 0 || start.slice(Math.max(0, headerIndex - 1), headerIndex).some(hasTimesAbove)) return undefined;
  const header = top[headerIndex];
  const first = firstColumns[headerIndex];
  const times = header.cells.slice(first).filter((cell) => cellType(cell) === 'time');

  function unfold({ line, cells }: Row): Row[] {
    if (line < header.line) return [{ line, cells }];
    const names = cells.slice(0, first);
    if (line === header.line) return [{ line, cells: ['Time', ...names.map((title) => title || 'Name'), 'Value'] }];
    return cells.length > first
      ? times.map((time, at) => ({ line, cells: [time, ...names, cells[first + at] ?? ''] }))
      : [];
  }
  return {
    ...source,
    async *batches() {
      for await (const rows of source.batches()) for (const row of rows) yield unfold(row);
    },
  };
}
