import type { Table } from '../../tables/table.ts';

const TITLES = ['Time', 'In (B/s)', 'Out (B/s)', 'Maximum in (B/s)', 'Maximum out (B/s)'];

/**
 * MRTG's log has no header. It is known by its shape: a line of the last counter readings, then five numbers to a line,
 * newest first. This gives it its titles, and takes that first line away.
 */
export function asMrtgLog(table: Table): Table | undefined {
  const [first, second, third] = table.sample.map(({ cells }) => cells.filter(Boolean));
  const isLog =
    !table.hasHeader &&
    table.columns.length === TITLES.length &&
    table.columns.every(({ type }) => type === 'number') &&
    first?.length === 3 &&
    /^\d{9,10}$/.test(first[0]) &&
    Number(first[0]) >= Number(second?.[0]) &&
    Number(second?.[0]) > Number(third?.[0]);
  if (!isLog) return undefined;
  const firstLine = table.sample[0].line;
  return {
    ...table,
    format: 'MRTG log',
    hasHeader: true,
    columns: table.columns.map((column) => ({ ...column, title: TITLES[column.index], name: TITLES[column.index] })),
    sample: table.sample.slice(1),
    async *batches() {
      for await (const rows of table.batches()) yield rows.filter(({ line }) => line > firstLine);
    },
  };
}
