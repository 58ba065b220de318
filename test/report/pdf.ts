import { getDocumentProxy } from 'unpdf';

export interface Placed {
  text: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
}

/** Without white space, which a PDF does not keep faithfully. */
export const squeezed = (text: string) => text.replace(/\s/g, '');

/** Reads a PDF back with pdf.js, which shares no code with the writer. */
export async function readPdf(bytes: Uint8Array) {
  const document = await getDocumentProxy(new Uint8Array(bytes));
  const pages = await Promise.all(
    Array.from({ length: document.numPages }, async (_, index) => {
      const page = await document.getPage(index + 1);
      const { items } = await page.getTextContent({ disableNormalization: true });
      const placed = items
        .filter((item) => 'str' in item)
        .filter(({ str, transform }) => str.trim() !== '' && transform[1] === 0)
        .map(({ str, width, height, transform: [, , , , x, y] }): Placed => ({
          text: str,
          left: x,
          right: x + width,
          baseline: y,
          size: height,
        }));
      const [, , width, height] = page.view;
      return { width, height, placed, text: squeezed(placed.map(({ text }) => text).join('')) };
    }),
  );
  return { document, pages, text: pages.map(({ text }) => text).join('') };
}

/** The text on each baseline of a page, in the order of writing. */
export function linesOf(placed: Placed[]) {
  const lines = Map.groupBy(placed, ({ baseline }) => Math.round(baseline));
  return [...lines.values()].map((parts) => parts.map(({ text }) => text).join(' '));
}

export function overlaps(placed: Placed[]) {
  return placed.flatMap((a, index) =>
    placed
      .slice(index + 1)
      .filter((b) => Math.abs(a.baseline - b.baseline) < 0.6 * Math.min(a.size, b.size))
      .filter((b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1)
      .map((b) => `${a.text} | ${b.text}`),
  );
}
