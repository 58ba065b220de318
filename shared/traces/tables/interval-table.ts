import { InputError } from '../../errors.ts';
import { formatSeconds, plural } from '../../format.ts';
import { isMissing, namesATotal } from '../../tables/cells.ts';
import { IMPORT_LIMITS } from '../../tables/limits.ts';
import { lowerMedian } from '../../tables/numbers.ts';
import { choicesOf, OpenQuestion } from '../reading.ts';
import { tooManyRecords, type TraceRecords } from '../records.ts';
import { LEFT_OUT, ONLY_SOURCE } from '../sources.ts';
import { VolumeCollector } from '../volume-collector.ts';
import { amountReader, type AmountReader } from './amount-reader.ts';
import type { Amount } from './amounts.ts';
import { askForColumn, chooseAmounts, type ChosenAmount } from './choose-amounts.ts';
import { addCounterSteps, holdsCounters } from './counters.ts';
import { findSourceColumns, NAME_SEPARATOR, sourceNameOf } from './interval-sources.ts';
import { amountCell, amountsByMetric, metricOf, namesMetrics } from './metrics.ts';
import { secondsOf } from './numeric-times.ts';
import {
  addSteps,
  Findings,
  ownStepS,
  putInOrder,
  Series,
  undoClockChanges,
  usualStepS,
  type Sample,
} from './series.ts';
import { lengthReader, noRecordsError, visitRows, type TraceTable } from './trace-table.ts';

/** An amount that is read, with a series for each source that its rows name. */
interface Channel extends ChosenAmount {
  name: string;
  reader: AmountReader;
  fallbackReader: AmountReader | undefined;
  series: Map<string, Series>;
}

function openChannels(input: TraceTable, amounts: Amount[], hasSourceColumns: boolean): Channel[] {
  const { table, reading } = input;
  const isByHand = Boolean(reading.options.columns?.length) && amounts.every(({ metric }) => metric === '');
  // An empty column may be an idle ONU, but not where the rows name the ONUs.
  const candidates =
    hasSourceColumns && amounts.some(({ cells }) => cells.length > 0)
      ? amounts.filter(({ cells }) => cells.length > 0)
      : amounts;
  const chosen: ChosenAmount[] = isByHand ? amounts.map((amount) => ({ amount })) : chooseAmounts(candidates, reading);
  const names = [...new Set(chosen.map(({ amount }) => amount.column.name))];
  if (names.length === 0) throw askForColumn('No column holds a rate, or a size in bytes. Which is it?', amounts);
  if (names.length > 1 && !isByHand && (hasSourceColumns || !table.hasHeader)) {
    throw askForColumn('Which column holds the upstream traffic?', amounts);
  }
  reading.detected.columns = names;
  // A column that is empty at first has no cell to state its unit, and is in that of its neighbours.
  const cellUnit = chosen.find(({ amount }) => amount.cellUnit)?.amount.cellUnit;
  const sourceNames = chosen.map(({ amount }) => amount.sourceName);
  return chosen.map(({ amount, fallback }, index) => {
    const isTelling = sourceNames.indexOf(amount.sourceName) === sourceNames.lastIndexOf(amount.sourceName);
    const ownName =
      isTelling && amount.sourceName ? sourceNames[index] : `${amount.metric} ${amount.column.name}`.trim();
    const isSilent = !amount.titleUnit && amount.cells.every((cell) => cell === '0');
    return {
      amount,
      fallback,
      name: chosen.length > 1 ? ownName : hasSourceColumns ? '' : amount.sourceName,
      reader: amountReader(table, isSilent ? { ...amount, cellUnit } : amount, reading),
      fallbackReader:
        fallback && amountReader(table, fallback, { ...reading, options: { ...reading.options, unit: undefined } }),
      series: new Map(),
    };
  });
}

async function readChannels(input: TraceTable): Promise<{ channels: Channel[]; originS: number }> {
  const { roles, reading } = input;
  const named = reading.options.sourceColumn === undefined && roles.source ? [roles.source] : [];
  const metrics = [...named, ...roles.labels].filter(namesMetrics);
  const sourceColumns = findSourceColumns(input, metrics);
  const channels = openChannels(input, await amountsByMetric(input, metrics), sourceColumns.length > 0);
  const byMetric = Map.groupBy(channels, ({ amount }) => amount.metric);
  const lengthOf = lengthReader(input);
  let [originS, count, unreadable] = [Infinity, 0, 0];
  let firstUnreadable = '';

  await visitRows(input, (row, moment) => {
    const source = sourceNameOf(sourceColumns, row);
    if (namesATotal(source)) return 'of totals';
    const [timeS, lastsS] = [secondsOf(moment), lengthOf(row, moment)];
    originS = Math.min(originS, timeS);
    for (const { amount, reader, fallback, fallbackReader, series } of byMetric.get(metricOf(metrics, row)) ?? []) {
      if (++count > IMPORT_LIMITS.flowsOrIntervals) throw tooManyRecords(IMPORT_LIMITS.flowsOrIntervals, 'intervals');
      const cell = amountCell(input, amount.column, row);
      const value = reader.read(cell, row.line);
      if (Number.isNaN(value) && !isMissing(cell) && unreadable++ === 0)
        firstUnreadable = `line ${row.line}: "${cell.slice(0, 40)}"`;
      const rate =
        Number.isNaN(value) && fallback && fallbackReader?.read(amountCell(input, fallback.column, row), row.line);
      const own = series.get(source) ?? new Series();
      series.set(source, own);
      if (typeof rate === 'number') own.add(timeS, rate, true, lastsS);
      else own.add(timeS, value, reader.unit.isRate, lastsS);
    }
    return undefined;
  });
  if (unreadable > 0) reading.warnings.push(`Could not read ${plural(unreadable, 'value')}, from ${firstUnreadable}.`);
  return { channels, originS };
}

function commonStepS(allSeries: Series[], { reading }: TraceTable): number {
  if (reading.options.stepS) return reading.options.stepS;
  const stepsS = allSeries.flatMap((series) => series.stepsS());
  if (stepsS.length > 0) return usualStepS(stepsS);
  const lengthsS = allSeries.flatMap((series) => series.samples().map(({ lastsS }) => lastsS));
  if (lengthsS.length > 0 && lengthsS.every((lastsS) => lastsS > 0)) return lowerMedian(lengthsS);
  throw new OpenQuestion('', {
    option: 'stepS',
    question: 'All rows have the same time. How many seconds does a row cover?',
    choices: choicesOf({ 60: '1 minute', 300: '5 minutes', 900: '15 minutes', 3600: '1 hour', 86400: '1 day' }),
  });
}

function warningsOf(findings: Findings): string[] {
  const { clockChanges, outOfOrder, duplicates, conflicts, gaps, gapsS, unknown, wraps, resets } = findings;
  const texts: [number, string][] = [
    [
      clockChanges,
      `The clock goes back ${plural(clockChanges, 'time')}, as daylight saving ends. The rows of the repeated hour follow each other.`,
    ],
    [outOfOrder, `Put in order of time: ${plural(outOfOrder, 'value')} out of order.`],
    [duplicates, `Left out ${plural(duplicates, 'duplicate value')}.`],
    [
      conflicts,
      `Left out ${plural(conflicts, 'value')} whose time and source repeat those of an earlier, different one.`,
    ],
    [
      gaps,
      `Found ${plural(gaps, 'gap')} between rows, of ${formatSeconds(gapsS)} in all. A gap counts as unknown, not as idle.`,
    ],
    [unknown, `Found ${plural(unknown, 'missing value')}. Each is a gap, not zero.`],
    [wraps, `Allowed for ${plural(wraps, 'counter wrap')}.`],
    [resets, `Found ${plural(resets, 'counter reset')}. The interval across a reset is unknown.`],
  ];
  return texts.filter(([count]) => count > 0).map(([, text]) => text);
}

/** In MRTG's log the rows grow longer with age, and each covers the time since the one before. */
function reachBack(samples: Sample[]): Sample[] {
  return samples.map((sample, index) => {
    const lastsS = index > 0 ? sample.timeS - samples[index - 1].timeS : samples[1]?.timeS - sample.timeS;
    return { ...sample, timeS: sample.timeS - (lastsS || 0), lastsS };
  });
}

export async function readIntervalTable(input: TraceTable, rowsReachBack: boolean): Promise<TraceRecords> {
  const { table, time, reading } = input;
  const { options, detected } = reading;
  const { channels, originS } = await readChannels(input);
  detected.unit = channels[0].reader.unit.name;
  const stepS = commonStepS(
    channels.flatMap(({ series }) => [...series.values()]),
    input,
  );
  detected.stepS = stepS;
  const findings = new Findings();
  const stepOf = (series: Series): number => options.stepS ?? ownStepS(series.stepsS(), stepS);
  const samplesOf = (series: Series, found: Findings): Sample[] => {
    const samples = series.samples();
    if (time.isWallClock) undoClockChanges(samples, stepOf(series), !options.timeZone, found);
    const ordered = putInOrder(samples, found);
    return rowsReachBack ? reachBack(ordered) : ordered;
  };

  // The columns of one table count alike, and many series tell more than one.
  const volumes = channels.filter(({ reader }) => !reader.unit.isRate);
  const evidence = volumes.flatMap(({ series }) => [...series.values()]).slice(0, 64);
  const isCumulative =
    volumes.length > 0 &&
    holdsCounters(
      volumes[0].amount,
      evidence.map((series) => samplesOf(series, new Findings())),
      reading,
    );
  if (volumes.length > 0) detected.counting = isCumulative ? 'cumulative' : 'per-interval';

  const intervals = new VolumeCollector('intervals', reading);
  for (const { amount, name, reader, series } of channels) {
    for (const [sourceName, own] of series) {
      const fullName = [sourceName, name].filter(Boolean).join(NAME_SEPARATOR) || ONLY_SOURCE;
      const add = (startS: number, durationS: number, bytes: number): void => {
        const source = intervals.sources.indexOf(fullName);
        if (source !== LEFT_OUT) intervals.add(startS, durationS, bytes, source);
      };
      const samples = samplesOf(own, findings);
      if (isCumulative && !reader.unit.isRate) addCounterSteps(samples, amount, reader.unit.bytes, findings, add);
      else addSteps(samples, stepOf(own), originS, findings, add);
    }
  }
  intervals.sources.checkSomeKept();
  if (intervals.count === 0) throw noRecordsError();
  if (findings.conflicts > Math.max(2, intervals.count / 5)) throw conflictsError(findings.conflicts);
  reading.warnings.push(...warningsOf(findings));
  return intervals.finish(table.format, stepS);
}

function conflictsError(count: number): InputError {
  return new InputError({
    place: '',
    message: `${plural(count, 'value')} repeat the time of another, and no column tells their sources apart.`,
    remedy: 'Name the column of sources (--source-column), or say that the rows are packets or flows (--kind).',
  });
}
