import { isValue } from './cells.ts';
import { parseDataUnit, parseMultiplier } from './data-units.ts';
import { parseWrittenTime } from './dates.ts';
import { commonest, lowerMedian } from './numbers.ts';

interface Span {
  text: string;
  start: number;
  end: number;
}

const ARROW = /^(?:<?[-=?]{1,2}>|<[-?]|[→←↔])$/;
const DATE_WORD = /^(?:\d{1,4}[-/.]\d{1,3}(?:[-/.]\d{0,4})?,?|\d+-\p{L}+-\d+|\d+:\d\d.*)$/u;
const WORDED_DATE = /^(?:\p{L}{3,9}[.,]? +){0,2}\d{1,2}[.,]? +(?:\p{L}{3,9}\.? +)?\d{4},? +\d+:\d\d\S*/u;
const CLOCK_SUFFIX = /^(?:[ap]m|utc|gmt|[a-z]{1,2}[esd]t|mes?z|[-+]\d\d:?\d\d)$/i;
const LEADS_A_TITLE = /^(?:date|first|last|flow|src|dst|ip|in|out|start|end)$/i;

function spansOf(line: string, pattern: RegExp): Span[] {
  return Array.from(line.matchAll(pattern), ({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

function joinWhere(line: string, spans: Span[], belongTogether: (left: Span, right: Span) => boolean): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const left = joined.at(-1);
    if (left && belongTogether(left, span))
      Object.assign(left, { text: line.slice(left.start, span.end), end: span.end });
    else joined.push({ ...span });
  }
  return joined;
}

/** A date and its time are one value, and so are a number and its unit. */
function continuesValue(line: string, left: Span, right: Span): boolean {
  if (right.start - left.end > 2) return false;
  if (/^\d+:\d\d/.test(right.text) && DATE_WORD.test(left.text) && !left.text.includes(':')) {
    return parseWrittenTime(left.text) !== undefined || /^\d{4}\/\d{3}$|^\d+d$/.test(left.text);
  }
  if (/\d:\d\d/.test(left.text) && CLOCK_SUFFIX.test(right.text)) return true;
  if (/^[\d.,]+$/.test(left.text) && (parseMultiplier(right.text) || parseDataUnit(right.text))) return true;
  if (/^\d[\d.,]*$/.test(left.text) && /^(?:%|km|ms|s)$/.test(right.text)) return true;
  return left.end < left.start + (WORDED_DATE.exec(line.slice(left.start))?.[0].length ?? 0);
}

const wordsOf = (line: string): Span[] => spansOf(line, /"[^"]*"|[^ \t]+/g).filter(({ text }) => !ARROW.test(text));

function byValues(line: string): Span[] {
  return joinWhere(line, wordsOf(line), (left, right) => continuesValue(line, left, right));
}

function byWideGaps(line: string): Span[] {
  return joinWhere(line, wordsOf(line), (left, right) => line.slice(left.end, right.start) === ' ');
}

/** For a header such as "Date first seen Duration Src IP Addr Rate (Mb/s)". */
function byPhrases(line: string): Span[] {
  return joinWhere(line, wordsOf(line), (left, right) => {
    const lastWord = left.text.slice(left.text.lastIndexOf(' ') + 1);
    const leads = LEADS_A_TITLE.test(lastWord) && !/ (?:start|end)$/i.test(left.text);
    return right.start - left.end === 1 && (leads || /^[([]/.test(right.text));
  });
}

/** Puts each word in the column that it stands over. One between columns goes with the words that it touches. */
function byPosition(line: string, columns: Span[]): string[] {
  const words = byValues(line);
  const overlap = (word: Span, column: Span): number =>
    Math.min(word.end, column.end) - Math.max(word.start, column.start);
  const nearest = words.map((word) => {
    const overlaps = columns.map((column) => overlap(word, column));
    const most = Math.max(...overlaps);
    return { column: overlaps.indexOf(most), isSure: most > 0 };
  });
  const touch = (index: number): boolean => words[index + 1]?.start === words[index]?.end + 1;
  for (let index = words.length - 2; index >= 0; index--) {
    if (!nearest[index].isSure && nearest[index + 1].isSure && touch(index) && !/^[([]/.test(words[index].text)) {
      nearest[index] = nearest[index + 1];
    }
  }
  const cells = columns.map(() => '');
  words.forEach((word, index) => {
    if (!nearest[index].isSure && touch(index - 1)) nearest[index] = nearest[index - 1];
    cells[nearest[index].column] += ` ${word.text}`;
  });
  return cells;
}

/** Turns a comment's mark, and the colon that rrdtool puts after a time, into space. */
function blankMarks(line: string): string {
  return line
    .replace(/^#(?:fields)?(?=\s*\p{L})/u, (mark) => ' '.repeat(mark.length))
    .replace(/(?<=^\s*\d+):(?= )/, ' ');
}

const MOST_COLUMNS = 2000;

/** Learns the columns of text that is set out with spaces, and gives a function that splits a line into them. */
export function alignedSplitter(sampleLines: string[]): (line: string) => string[] {
  const lines = sampleLines.map(blankMarks).filter((line) => /[\p{L}\d]/u.test(line));
  const [values, wide] = [byValues, byWideGaps].map((split) => {
    const rows = lines.map(split);
    const withValues = rows.filter((spans) => spans.some(({ text }) => isValue(text)));
    const width = commonest((withValues.length > 0 ? withValues : rows).map((spans) => spans.length)).value;
    const fits = (spans: Span[], index: number): boolean =>
      spans.length === width || (split === byValues && byPhrases(lines[index]).length === width);
    const whole = (withValues.length > 0 ? withValues : rows).filter((spans) => spans.length === width);
    return { split, width, whole, fitting: rows.filter(fits).length };
  });
  const { split, width, whole } = wide.width > 1 && wide.fitting > values.fitting ? wide : values;
  if (width < 2 || width > MOST_COLUMNS) return (line) => [line];
  const columns = whole[0].map((_, column) => ({
    text: '',
    start: lowerMedian(whole.map((spans) => spans[column].start)),
    end: lowerMedian(whole.map((spans) => spans[column].end)),
  }));

  return (rawLine) => {
    const line = blankMarks(rawLine);
    const first = split(line);
    const isText = !first.some(({ text }) => /^[-+]?\d/.test(text));
    if (first.length === width && !isText) return first.map(({ text }) => text);
    // rrdtool gives its column of times no title.
    const isIndented = isText && first.length === width - 1 && first[0].start >= columns[0].end;
    const candidates = isText ? [byWideGaps, byValues, byPhrases] : [byWideGaps, byValues];
    const exact = candidates.map((other) => other(line)).find((spans) => spans.length === width);
    if (exact || isIndented) return (exact ?? [{ text: '' }, ...first]).map(({ text }) => text);
    return isText && first.length < 2 ? [line] : byPosition(line, columns);
  };
}
