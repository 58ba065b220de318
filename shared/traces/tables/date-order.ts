import type { Row } from '../../tables/cells.ts';
import { epochSecondsOf, parseWrittenTime, serialDateToEpochS, type DateOrder } from '../../tables/dates.ts';
import { placeOf, type Table, type TableColumn } from '../../tables/table.ts';
import { choicesOf, OpenQuestion } from '../reading.ts';

const ORDERS: DateOrder[] = ['dmy', 'mdy'];
const DAY_S = 86_400;
const YEAR_NOT_FIRST = /(?<![-/:.\d])\d\d?[-/] ?\d\d?[-/ ]/;

/** The order under which the date agrees with another column of the same row, such as PRTG's raw time. */
function orderByWitness(row: Row, column: TableColumn, witness: TableColumn): DateOrder | undefined {
  const date = parseWrittenTime(row.cells[column.index] ?? '')?.date;
  const value = Number(row.cells[witness.index]?.replace(',', '.'));
  const witnessS = value < 1e5 ? serialDateToEpochS(value) : value;
  const agreeing = ORDERS.filter(
    (order) => date && Math.abs((epochSecondsOf(date, order) ?? NaN) - witnessS) < 2 * DAY_S,
  );
  return agreeing.length === 1 ? agreeing[0] : undefined;
}

/**
 * Whether the day or the month comes first, from any row of the file that shows it. Undefined where it makes no
 * difference. It is never taken from the language or from the look of the rest.
 */
export async function findDateOrder(
  table: Table,
  column: TableColumn,
  witnesses: TableColumn[],
): Promise<DateOrder | undefined> {
  if (!column.cells.some((cell) => YEAR_NOT_FIRST.test(cell))) return undefined;
  let open: Row | undefined;
  for await (const rows of table.batches()) {
    for (const row of rows) {
      const cell = row.cells[column.index] ?? '';
      const time = YEAR_NOT_FIRST.test(cell) ? parseWrittenTime(cell) : undefined;
      if (!time?.date) continue;
      const shown = time.date.order ?? time.until?.date?.order;
      const order = shown ?? witnesses.map((witness) => orderByWitness(row, column, witness)).find(Boolean);
      if (order) return order;
      if (time.date.first !== time.date.second) open ??= row;
    }
  }
  if (!open) return undefined;
  throw new OpenQuestion(`line ${open.line}, ${placeOf(column)}`, {
    option: 'dateOrder',
    question: `The date in "${open.cells[column.index]}" is ambiguous. Does the day or the month come first?`,
    choices: choicesOf({ dmy: 'Day first', mdy: 'Month first' }),
  });
}
