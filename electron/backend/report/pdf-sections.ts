import type { Content } from 'pdfmake/interfaces.js';
import { PRINT_THEME } from '../../../shared/charts/theme.ts';
import type { Block, ChartBlock, DrawingBlock, ListBlock, Section } from '../../../shared/report/blocks.ts';
import { chartSvg, withFonts } from './chart-svg.ts';
import { factsContent, tableContent } from './pdf-table.ts';
import { COLOURS, STYLES, type Typesetter } from './typesetter.ts';

export function figureContent(block: ChartBlock | DrawingBlock, set: Typesetter): Content {
  const svg =
    block.kind === 'chart'
      ? chartSvg(block.option(PRINT_THEME), set.widthPt, block.heightPt)
      : block.svg(set.widthPt, PRINT_THEME);
  return {
    stack: [
      set.text(block.title, STYLES.blockTitle),
      ...(block.caption ? [set.text(block.caption, STYLES.caption)] : []),
      { svg: withFonts(svg, set.book), width: set.widthPt, marginTop: 4 },
    ],
    unbreakable: true,
    marginBottom: 12,
  };
}

export function bullets(items: string[], set: Typesetter, fontSize: number): Content {
  return {
    ul: items.map((item) => set.text(item, { fontSize, marginBottom: 2 })),
    fontSize,
    markerColor: COLOURS.muted,
  };
}

export function listContent({ title, items: [first, ...others] }: ListBlock, set: Typesetter): Content {
  const fontSize = 9;
  const opening = [set.text(title, { ...STYLES.blockTitle, marginBottom: 3 }), bullets([first], set, fontSize)];
  return { stack: [{ stack: opening, unbreakable: true }, bullets(others, set, fontSize)], marginBottom: 10 };
}

function blockContent(block: Block, set: Typesetter): Content {
  switch (block.kind) {
    case 'paragraph':
      return set.text(block.text, { marginBottom: 9 });
    case 'chart':
    case 'drawing':
      return figureContent(block, set);
    case 'table':
      return tableContent(block, set);
    case 'facts':
      return factsContent(block, set);
    case 'list':
      return listContent(block, set);
  }
}

/** Sections run on without a page break. A heading stays with its lead, and with the picture that follows it. */
export function sectionContent({ title, lead, blocks }: Section, number: number, set: Typesetter): Content[] {
  const heading = `${number}  ${title}`;
  const kept = ['chart', 'drawing', 'facts'].includes(blocks[0]?.kind) ? 1 : 0;
  const contents = blocks.map((block) => blockContent(block, set));
  const opening: Content[] = [
    { ...set.text(heading, { fontSize: 14, bold: true, color: COLOURS.heading }), outline: true, outlineText: title },
    { canvas: [{ type: 'line', x1: 0, y1: 0, x2: set.widthPt, y2: 0, lineWidth: 1, lineColor: COLOURS.heading }] },
    set.text(lead, { fontSize: 10, marginTop: 6, marginBottom: 9 }),
  ];
  return [
    { stack: [...opening, ...contents.slice(0, kept)], unbreakable: true, marginTop: 8 },
    ...contents.slice(kept),
  ];
}
