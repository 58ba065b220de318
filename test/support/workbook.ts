import { strToU8, zipSync } from 'fflate';

/** A number with a style is a date, a time of day or a rate with its unit in the number format. */
export type SheetCell = string | number | null | { value: number; style: 'date' | 'time' | 'mbps' };

const STYLES = { date: 1, time: 2, mbps: 3 };
const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The parts of an xlsx file, to be changed before `zipParts` if a test needs a damaged one. */
export function workbookParts(sheets: Record<string, SheetCell[][]>, { inline = false, from1904 = false } = {}) {
  const strings: string[] = [];
  const cellXml = (cell: SheetCell, reference: string) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell === 'object') return `<c r="${reference}" s="${STYLES[cell.style]}"><v>${cell.value}</v></c>`;
    const runs = `<r><t>${escaped(cell.slice(0, 2))}</t></r><r><t xml:space="preserve">${escaped(cell.slice(2))}</t></r>`;
    if (inline) return `<c r="${reference}" t="inlineStr"><is>${runs}</is></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(runs) - 1}</v></c>`;
  };
  const rowXml = (cells: SheetCell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (row + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {
    'xl/workbook.xml':
      `<workbook xmlns:r="urn:r"><workbookPr date1904="${from1904}"/><sheets>` +
      names.map((name, index) => `<sheet name="${name}" r:id="rId${index}"/>`).join('') +
      '</sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => `<Relationship Id="rId${index}" Target="worksheets/sheet${index}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd/mm/yyyy\\ hh:mm"/>' +
      '<numFmt numFmtId="165" formatCode="0.0 &quot;Mbit/s&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="21"/><xf numFmtId="165"/></cellXfs></styleSheet>',
  };
  names.forEach((name, index) => {
    parts[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`;
  });
  parts['xl/sharedStrings.xml'] = `<sst>${strings.map((runs) => `<si>${runs}</si>`).join('')}</sst>`;
  return parts;
}

export function zipParts(parts: Record<string, string>) {
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2026-03-14' }));
}

export function workbook(...args: Parameters<typeof workbookParts>) {
  return zipParts(workbookParts(...args));
}
