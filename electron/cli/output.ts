import type { Progress } from '../../shared/api/records.ts';
import { throttleProgress, withTimeLeft } from '../backend/progress.ts';

const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 24;
const STARTS_AS_NUMBER = /^[-+−±<>≥≤–—]?\s*(\d|$)/;

/** Names come from users' files, and must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printLine(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printWarning(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`error: ${printable(text)}\n`);
}

/** Columns of numbers are set flush right. */
export function printTable(header: string[], rows: (string | number)[][]): void {
  const body = rows.map((row) => row.map(String));
  const columns = header.map((title, column) => ({
    width: body.reduce((width, row) => Math.max(width, row[column].length), title.length),
    numeric: body.every((row) => STARTS_AS_NUMBER.test(row[column])),
  }));
  const rule = columns.map(({ width }) => '-'.repeat(width));
  for (const row of [header, rule, ...body]) {
    const cells = columns.map(({ width, numeric }, at) => (numeric ? row[at].padStart(width) : row[at].padEnd(width)));
    printLine(cells.join('  ').trimEnd());
  }
}

function drawProgress({ fraction, stage, secondsLeft }: Progress): void {
  const bar = '#'.repeat(Math.round(Math.min(1, fraction) * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
  const timeLeft = secondsLeft === null ? '' : `, ${secondsLeft} s left`;
  const line = `[${bar}] ${Math.floor(fraction * 100)} %${timeLeft}  ${printable(stage)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** Shows the work's progress on standard error, if that is a terminal, and clears it afterwards. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (fraction: number, stage?: string) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  const report = throttleProgress(withTimeLeft(drawProgress));
  try {
    return await work((fraction, stage = label) => report(fraction, stage));
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
