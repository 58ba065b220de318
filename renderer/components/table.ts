export interface Column<Row> {
  key: string;
  title: string;
  align?: 'left' | 'right' | 'center';
  /** In pixels. */
  width?: number;
  /** Shown when the pointer rests on the title. */
  help?: string;
  text?: (row: Row) => string;
  /** Makes the column sortable. */
  sortBy?: (row: Row) => number | string;
}

export interface Sorting {
  key: string;
  direction: 'ascending' | 'descending';
}

const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a: number | string, b: number | string): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
}

export function sortRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  sorting?: Sorting,
): readonly Row[] {
  const sortBy = columns.find(({ key }) => key === sorting?.key)?.sortBy;
  if (!sortBy) return rows;
  const sign = sorting?.direction === 'descending' ? -1 : 1;
  return rows.toSorted((a, b) => sign * compare(sortBy(a), sortBy(b)));
}

/** Ascending, then descending, then as given. */
export function nextSorting(key: string, sorting?: Sorting): Sorting | undefined {
  if (sorting?.key !== key) return { key, direction: 'ascending' };
  return sorting.direction === 'ascending' ? { key, direction: 'descending' } : undefined;
}

export function cellText<Row>(column: Column<Row>, row: Row): string {
  return column.text?.(row) ?? String((row as Record<string, unknown>)[column.key] ?? '');
}
