import { parseWrittenTime } from './dates.ts';
import { parseDigits, splitQuantity } from './numbers.ts';

export interface Row {
  /** From 1, as an editor or a spreadsheet counts. */
  line: number;
  cells: string[];
}

export type CellType = 'missing' | 'number' | 'time' | 'text';

const MISSING =
  /^(?:|[-–—?]+|[-+]?nan(?:\(ind\))?|n\/?[ad]|#.*[!?a]|null|nil|none|undefined|u|unkn(?:own)?|no data|\\n)$/i;
const NEEDS_CLEANING = /^[ "'=]|[ "]$|[^ -~]/;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}(?:[:.,]\S+)?|\[?(?=.*(?:::|(?::.+){5}))[\da-f:.]+\]?(?::\d+)?)$/i;

/** Without padding, invisible characters and the guards that spreadsheets put around text. */
export function cleanCell(cell: string): string {
  if (!NEEDS_CLEANING.test(cell)) return cell.includes('  ') ? cell.replace(/ {2,}/g, ' ') : cell;
  const text = cell
    .normalize('NFC')
    .replace(FULL_WIDTH, (letter) => letter.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replace(/(?!\u200d)[\p{Cc}\p{Cf}]/gu, '')
    .trim();
  return text.replace(/^=?"(.*)"$|^'(.*)'$|^'(?=\d)/, '$1$2').trim();
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isAddress(cell: string): boolean {
  return cell.length < 100 && ADDRESS.test(cell);
}

export function cellType(cell: string): CellType {
  if (isMissing(cell)) return 'missing';
  const quantity = splitQuantity(cell);
  if (quantity && !/ /.test(quantity.unit) && !Number.isNaN(parseDigits(quantity.digits, 'point'))) return 'number';
  return !isAddress(cell) && parseWrittenTime(cell) ? 'time' : 'text';
}

export function isValue(cell: string): boolean {
  return /\d/.test(cell) && cellType(cell) !== 'text';
}

export function filledCount(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}

/** Empty, or a rule drawn with dashes. */
export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell === '' || /^[-=+_:| ]{3,}$|^```\w*$/.test(cell));
}

export function namesATotal(cell = ''): boolean {
  return /^(grand )?(totals?|sums?|summe|gesamt|averages?|somme|suma)(:|$| \(| \d)/i.test(cell);
}

export function isComment(cells: string[]): boolean {
  return /^(?:#|\/\/)/.test(cells[0] ?? '');
}
