import { nanosOf, serialDateToEpochS } from '../../tables/dates.ts';
import { numberReader } from '../../tables/number-reader.ts';
import { isAmbiguous, lowerMedian, shareOf, splitQuantity } from '../../tables/numbers.ts';
import type { Table, TableColumn } from '../../tables/table.ts';
import { fold } from '../../tables/vocabulary.ts';
import { NS_PER_MS, NS_PER_S } from '../../units.ts';
import type { ReadOptions } from '../read-options.ts';
import type { Reading } from '../reading.ts';
import { numbersOf } from './column-roles.ts';

/** In two parts, since a double cannot hold nanoseconds since 1970. `seconds` is a whole number. */
export interface Moment {
  seconds: number;
  nanos: number;
  /** Where the cell is a range. */
  lastsS?: number;
}

export const secondsOf = ({ seconds, nanos }: Moment): number => seconds + nanos / NS_PER_S;

type TimeUnit = NonNullable<ReadOptions['timeUnit']>;

const UNIT_PATTERNS: [RegExp, seconds: number][] = [
  [/(?<![a-z])(ns|nsecs?)\b|nano/, 1e-9],
  [/(?<![a-z])([uµμ]s|usecs?)\b|mi[ck]ro/, 1e-6],
  [/(?<![a-z])(ms|msecs?)\b|milli|sysuptime/, 1e-3],
  [/(?<![a-z])(s|secs?|sek|seconds?|sekunden|secondes|segundos)\b/, 1],
  [/(?<![a-z])(mins?|minute[sn]?|minutos)\b/, 60],
  [/(?<![a-z])(h|hours?|stunden?|heures|horas)\b/, 3600],
];
const DIGITS_BELOW_A_SECOND = { s: 0, ms: 3, us: 6, ns: 9 };
const PLAIN_OR_GROUPED = /^(\d+|\d{1,3}([ ,.'])\d{3}(?:\2\d{3})+)(?:[.,](\d+))?$/;
const LATEST_S = 1e11;
const FIRST_EPOCH_S = 3e8;

/** The seconds in the unit of time that a title or a suffix names. */
function timeUnitIn(text: string): number | undefined {
  const words = fold(text.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' '));
  return UNIT_PATTERNS.find(([pattern]) => pattern.test(words))?.[1];
}

/** Serial dates from 1982 to 2064 look like seconds into a day, but they fall on whole seconds of their own day. */
function holdsSerialDates({ title, cells }: TableColumn, values: number[]): boolean {
  if (shareOf(values, (value) => value > 30_000 && value < 60_000) < 0.7) return false;
  if (/date|datum|fecha|day|raw/i.test(title) || cells.some((cell) => /[.,]\d{10}/.test(cell))) return true;
  const isWhole = (value: number, tolerance: number): boolean => Math.abs(value - Math.round(value)) < tolerance;
  const isOnTheClock = (days: number): boolean => isWhole(days * 1440, 0.01);
  return shareOf(values, isOnTheClock) > 0.9 && values.some((value) => !isWhole(value * 1000, 1e-4));
}

function detectUnit(column: TableColumn, values: number[]): TimeUnit | number {
  const titledS = timeUnitIn(column.title);
  const usual = lowerMedian(values);
  if (titledS !== undefined) return ({ 1e-9: 'ns', 1e-6: 'us', 1e-3: 'ms', 1: 's' } as const)[titledS] ?? titledS;
  if (holdsSerialDates(column, values)) return 'days';
  return usual >= 1e17 ? 'ns' : usual >= 1e14 ? 'us' : usual >= 1e11 ? 'ms' : 's';
}

function momentOf(totalS: number): Moment {
  const seconds = Math.floor(totalS);
  return { seconds, nanos: Math.round((totalS - seconds) * NS_PER_S) };
}

/** Moves the decimal mark in the text, so that no digit is lost. */
function exactMoment(whole: string, fraction: string, places: number): Moment {
  const digits = whole.padStart(places + 1, '0');
  const cut = digits.length - places;
  return { seconds: Number(digits.slice(0, cut)), nanos: nanosOf(digits.slice(cut) + fraction) };
}

/** It takes nine decimals of a day to tell milliseconds. */
function serialMoment(days: number, isPrecise: boolean): Moment {
  const epochS = serialDateToEpochS(days);
  const epochMs = isPrecise ? Math.round(epochS * 1000) : Math.round(epochS) * 1000;
  return { seconds: Math.floor(epochMs / 1000), nanos: (epochMs % 1000) * NS_PER_MS };
}

export interface NumericTimes {
  isSerialDate: boolean;
  read(cell: string, line: number): Moment | undefined;
}

/** For times that are plain numbers: since 1970, since the start of a recording, or a spreadsheet's days. */
export function numericTimes(table: Table, column: TableColumn, reading: Reading): NumericTimes {
  const values = numbersOf(column);
  const unit = reading.options.timeUnit ?? detectUnit(column, values);
  if (typeof unit === 'string') reading.detected.timeUnit = unit;
  const places = typeof unit === 'string' && unit !== 'days' ? DIGITS_BELOW_A_SECOND[unit] : undefined;
  const unitS = typeof unit === 'number' ? unit : 10 ** -(places ?? 0);
  const readNumber = numberReader(table, column, reading, 'fractional');
  // Among times since 1970, a small number is a footer's count.
  const earliestS = unit === 'days' || lowerMedian(values) * unitS > FIRST_EPOCH_S ? FIRST_EPOCH_S / 10 : -LATEST_S;

  function parse(cell: string, line: number): Moment | undefined {
    const match = isAmbiguous(cell) ? null : PLAIN_OR_GROUPED.exec(cell);
    if (match && places !== undefined) return exactMoment(match[1].replace(/\D/g, ''), match[3] ?? '', places);
    const quantity = splitQuantity(cell);
    if (!quantity) return undefined;
    const value = readNumber(quantity.digits, line);
    if (unit === 'days') return serialMoment(value, /[.,]\d{9}/.test(cell));
    return momentOf(value * (quantity.unit ? (timeUnitIn(quantity.unit) ?? NaN) : unitS));
  }
  return {
    isSerialDate: unit === 'days',
    read(cell, line) {
      const moment = parse(cell, line);
      return moment && moment.seconds >= earliestS && moment.seconds < LATEST_S ? moment : undefined;
    },
  };
}

/** Gives the seconds of "12.5", "250 ms" or "1d 00:00:12.500", and NaN for anything else. */
export function durationReader(
  table: Table,
  column: TableColumn,
  reading: Reading,
): (cell: string, line: number) => number {
  const unitS = timeUnitIn(column.title) ?? 1;
  const readNumber = numberReader(table, column, reading, unitS < 1 ? 'any' : 'fractional');
  return (cell, line) => {
    const clock = cell.includes(':')
      ? /^(?:(\d+) ?d(?:ays?)?,? )?(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)$/i.exec(cell)
      : null;
    if (clock) {
      const [days, hours, minutes, seconds] = clock.slice(1).map((part = '0') => Number(part.replace(',', '.')));
      return ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
    }
    const quantity = splitQuantity(cell);
    if (!quantity) return NaN;
    return readNumber(quantity.digits, line) * (quantity.unit ? (timeUnitIn(quantity.unit) ?? NaN) : unitS);
  };
}
