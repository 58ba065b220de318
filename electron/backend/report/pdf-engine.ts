import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { TEXT_FAMILY, type FontBook } from './font-book.ts';
import { BODY_PT, COLOURS } from './typesetter.ts';

/** In points. */
export interface Page {
  width: number;
  height: number;
}

export const MARGINS_PT = { side: 48, top: 44, bottom: 52 };

/** pdfmake's files in memory, which its type declarations leave out. */
interface WithVirtualFiles {
  sharedVirtualfs: { writeFileSync(name: string, content: Buffer): void };
}

pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

/** pdfmake may open no file and no URL, so the fonts are handed to it in memory. */
export function printDocument(definition: TDocumentDefinitions, page: Page, book: FontBook): Promise<Uint8Array> {
  const { sharedVirtualfs } = pdfmake as unknown as WithVirtualFiles;
  for (const [name, bytes] of book.files) sharedVirtualfs.writeFileSync(name, bytes);
  pdfmake.setFonts({ ...book.dictionary });
  const setup: Omit<TDocumentDefinitions, 'content'> = {
    pageSize: { ...page },
    pageMargins: [MARGINS_PT.side, MARGINS_PT.top, MARGINS_PT.side, MARGINS_PT.bottom],
    defaultStyle: { font: TEXT_FAMILY, fontSize: BODY_PT, lineHeight: 1.15, color: COLOURS.text },
  };
  return pdfmake.createPdf({ ...setup, ...definition }).getBuffer();
}

/** A node of no height, whose place `layOut` tells. */
export function marker(index: number): Content {
  return { canvas: [{ type: 'line', x1: 0, y1: 0, x2: 0, y2: 0 }], id: `marker ${index}` } as Content;
}

export interface Place {
  page: number;
  /** Of the height between the margins. */
  shareUsed: number;
}

/** Where the markers in `content` fall. pdfmake tells that only while it makes a document, so this makes a short one. */
export async function layOut(content: Content[], page: Page, book: FontBook): Promise<Place[]> {
  const places: Place[] = [];
  const trial: TDocumentDefinitions & { maxPagesNumber: number } = {
    content,
    maxPagesNumber: 1,
    pageBreakBefore: ({ id, startPosition }) => {
      const [kind, index] = id?.split(' ') ?? [];
      if (kind === 'marker')
        places[Number(index)] = { page: startPosition.pageNumber, shareUsed: startPosition.verticalRatio };
      return false;
    },
  };
  await printDocument(trial, page, book);
  return places;
}
