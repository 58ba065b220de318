import { filledCount, isComment, isValue, type Row } from '../../tables/cells.ts';
import { columnNamed, type Layout, type Table, type TableColumn } from '../../tables/table.ts';
import { compact, roleOf } from '../../tables/vocabulary.ts';
import type { OnuListRow } from '../preview.ts';
import type { ReadOptions } from '../read-options.ts';
import { describeAmount } from './amounts.ts';

export type OnuField = keyof OnuListRow;
export type OnuColumns = Partial<Record<OnuField, TableColumn>>;

/** For compact titles. The first field that fits takes the column. */
const FIELD_TITLES: [OnuField, RegExp][] = [
  [
    'eligible',
    /wavelength|eligible|lambda|λ|channel|wellenl|kanal|kanae?le|longueurs?donde|longitud(es)?deonda|canaux|canal|^wl/,
  ],
  [
    'distanceKm',
    /^dist|distance|distanz|entfernung|length|lae?nge|longueur|longitud(?!e)|^(reach|range|km$)|(fib(re|er)|drop)(km|m)$/,
  ],
  [
    'splitter',
    /split(?!ratio)(?!terratio)|parent|verteiler|koppler|coupleur|repartiteur|divisor|^(fd[ht]|fat|odp|nap|cto)(name|id)?$/,
  ],
  ['laser', /^(?!.*(power|dbm|level|temp|bias|loss|pegel)).*(laser|transmitter|optic|optik)/],
  [
    'tierMbps',
    /tier|tarif|^plan|upstream|upload|^(up|us)(mbps|mbits|rate|speed)?$|speed|bandwidth|bandbreite|rate|debit|velocidad|forfait|mbps|mbit|^pir/,
  ],
  ['name', /name|^nom|bezeichnung|^(label|site|standort|description|id)$/],
];

function fieldOf(title: string): OnuField | undefined {
  if (roleOf(title) === 'onu') return 'name';
  return title.length > 60 ? undefined : FIELD_TITLES.find(([, pattern]) => pattern.test(compact(title)))?.[0];
}

/** Lower is better, among the columns that fit one field. */
function rank(column: TableColumn, field: OnuField): number {
  const title = compact(column.title);
  const isDistinct = new Set(column.cells).size === column.cells.length;
  if (field === 'name') {
    const isOfOnu = /^(on[ut])?(name|nom|nombre)$|^on[ut]$/.test(title);
    return (
      (isDistinct ? 0 : 8) + (column.type === 'text' ? 0 : 4) + (isOfOnu ? 0 : roleOf(column.title) === 'onu' ? 1 : 2)
    );
  }
  if (field === 'tierMbps') return (column.type === 'number' ? 0 : 2) + (describeAmount(column).direction ? 0 : 1);
  if (field === 'distanceKm') return /feeder|drop|trunk|distribution/.test(title) ? 1 : 0;
  return field === 'splitter' && /port|loss|db/.test(title) ? 1 : 0;
}

export function findOnuColumns({ columns }: Table): OnuColumns {
  const found: OnuColumns = {};
  for (const column of columns) {
    const field = fieldOf(column.title);
    if (!field || column.cells.length === 0) continue;
    if (field === 'tierMbps' && describeAmount(column).direction === 'out') continue;
    const rival = found[field];
    if (!rival || rank(column, field) < rank(rival, field)) found[field] = column;
  }
  found.name ??= columns.find(({ title, type }) => type === 'text' && !fieldOf(title));
  return found;
}

/** What was found, with the user's own choices over it. */
export function chooseOnuColumns(table: Table, chosen: ReadOptions['onuColumns'] = {}): OnuColumns {
  const found = findOnuColumns(table);
  // A tier that is a product's name, such as "Gold" or "Fibre 500", says no upstream rate.
  if (found.tierMbps?.cells.every((cell) => !/^\d|\d[kmg]? ?\/ ?\d/i.test(cell))) found.tierMbps = undefined;
  for (const [field, name] of Object.entries(chosen) as [OnuField, string][]) {
    found[field] = name === '' ? undefined : columnNamed(table, name, field);
  }
  return Object.fromEntries(Object.entries(found).filter(([, column]) => column));
}

/** An ONU list may be all words, so its header is the row that names the most fields. */
export function findOnuLayout(rows: Row[]): Layout | undefined {
  const scores = rows.slice(0, 50).map(({ cells }) => {
    const fields = new Set(cells.map(fieldOf).filter(Boolean));
    return cells.some(isValue) || fields.size === 0 ? 0 : fields.size + Math.min(filledCount(cells), 9) / 10;
  });
  const best = scores.indexOf(Math.max(...scores));
  if (!(scores[best] > 0)) return undefined;
  const below = rows[best + 1]?.cells ?? [];
  const hasUnitRow = below.every((cell) => /^([([]?(k?m|mi|ft|[kmg]b(it)?(ps|\/s)|-)[)\]]?)?$/i.test(cell));
  const headerIndex = hasUnitRow && below.length > 0 ? best + 1 : best;
  return { headerIndex, dataIndex: headerIndex + 1, isData: (cells) => !isComment(cells) || cells.some(isValue) };
}
