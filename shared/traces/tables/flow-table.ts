import { formatCount, plural } from '../../format.ts';
import type { Row } from '../../tables/cells.ts';
import type { TraceRecords } from '../records.ts';
import { LEFT_OUT } from '../sources.ts';
import { VolumeCollector } from '../volume-collector.ts';
import { amountReader } from './amount-reader.ts';
import { unitOf, type Amount } from './amounts.ts';
import { askForColumn, chooseAmounts } from './choose-amounts.ts';
import { upstreamFilter } from './metrics.ts';
import { secondsOf } from './numeric-times.ts';
import { lengthReader, noRecordsError, sourceOfRow, visitRows, type TraceTable } from './trace-table.ts';

const LONGEST_FLOW_S = 1e9;

function chooseBytes({ amounts, reading }: TraceTable): Amount[] {
  if (reading.options.columns?.length) return amounts;
  const isSize = (amount: Amount): boolean => unitOf(amount)?.isRate === false || amount.meanings.has('length');
  const sizes = amounts.filter(isSize);
  const chosen = chooseAmounts(sizes.length > 0 ? sizes : amounts, reading).map(({ amount }) => amount);
  const plain = chosen.filter(({ subject }) => subject === '');
  if (chosen.length === 1 || plain.length === 1) return [plain[0] ?? chosen[0]];
  throw askForColumn('Which column holds the bytes of each flow?', chosen.length > 0 ? chosen : amounts);
}

/** Gives a row's sampling rate: the user's, or else that in its own column, as "1000" or "1:1000". */
function samplingReader({ roles, table, reading }: TraceTable): (row: Row) => number {
  const { sampling } = roles;
  const { samplingRate } = reading.options;
  if (samplingRate || !sampling) {
    if (!samplingRate && table.titleLines.some((line) => /sampl/i.test(line))) {
      reading.warnings.push(
        'The title speaks of sampling. If the bytes are not scaled yet, give the sampling rate (--sampling-rate).',
      );
    }
    reading.detected.samplingRate = samplingRate ?? 1;
    return () => samplingRate ?? 1;
  }
  const rateIn = (cell = ''): number => Number(/\d{1,7}$/.exec(cell.replace(/[,.' ](?=\d{3})|\.0+$/g, ''))?.[0]) || 1;
  const highest = Math.max(...sampling.cells.map(rateIn));
  if (highest > 1) {
    reading.warnings.push(
      `Multiplied the bytes by the sampling rates in "${sampling.title}", of up to ${formatCount(highest)}. ` +
        'If they were scaled already, set the sampling rate to 1 (--sampling-rate 1).',
    );
  }
  return ({ cells }) => rateIn(cells[sampling.index]);
}

export async function readFlowTable(input: TraceTable): Promise<TraceRecords> {
  const { table, roles, reading } = input;
  const columns = chooseBytes(input).map((amount) => {
    const isSize = !table.hasHeader || amount.meanings.has('length');
    return { ...amount, ...amountReader(table, amount, reading, isSize ? 'bytes' : undefined) };
  });
  Object.assign(reading.detected, { columns: columns.map(({ column }) => column.name), unit: columns[0].unit.name });
  const [lengthOf, samplingOf, isUpstream] = [lengthReader(input), samplingReader(input), upstreamFilter(input)];
  const hasLengths = Boolean(roles.duration ?? input.end);

  const flows = new VolumeCollector('flows', reading);
  let [previousS, outOfOrder] = [-Infinity, 0];
  await visitRows(input, (row, start) => {
    const durationS = hasLengths ? lengthOf(row, start) : (start.lastsS ?? 0);
    if (!(durationS >= 0 && durationS < LONGEST_FLOW_S)) return 'without a possible duration';
    let bytes = 0;
    for (const { column, read, unit } of columns) {
      bytes += read(row.cells[column.index] ?? '', row.line) * (unit.isRate ? durationS : 1);
    }
    if (Number.isNaN(bytes)) return 'without a size';
    const source = isUpstream(row) ? sourceOfRow(roles, row, flows.sources) : LEFT_OUT;
    if (source === LEFT_OUT) return undefined;

    if (secondsOf(start) < previousS) outOfOrder++;
    previousS = secondsOf(start);
    flows.add(previousS, durationS, Math.round(bytes * samplingOf(row)), source);
    return undefined;
  });
  flows.sources.checkSomeKept();
  if (flows.count === 0) throw noRecordsError();
  if (outOfOrder > 0) reading.warnings.push(`Put in order of time: ${plural(outOfOrder, 'flow')} out of order.`);
  if (!hasLengths) reading.warnings.push('The flows have neither a duration nor an end, so each counts as an instant.');
  return flows.finish(table.format);
}
