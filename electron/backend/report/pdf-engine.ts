import pdfmake from 'pdfmake';
import type { TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { FontBook } from './font-book.ts';

/** pdfmake's files in memory, which its type declarations leave out. */
interface WithVirtualFiles {
  sharedVirtualfs: { writeFileSync(name: string, content: Buffer): void };
}

pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

/** pdfmake may open no file and no URL, so the fonts are handed to it in memory. */
export function printDocument(definition: TDocumentDefinitions, book: FontBook): Promise<Uint8Array> {
  for (const [name, bytes] of book.files)
    (pdfmake as unknown as WithVirtualFiles).sharedVirtualfs.writeFileSync(name, bytes);
  pdfmake.setFonts(book.dictionary);
  return pdfmake.createPdf(definition).getBuffer();
}
