import createBidi from 'bidi-js';
import { plural } from '../../../shared/format.ts';
import { TEXT_FAMILY, type FontBook } from './font-book.ts';

// pdfmake and its SVG reader set text from left to right in one font at a time. fontkit shapes each run of a script,
// but choosing the fonts and ordering the runs of right-to-left text is left to us.

export interface TextRun {
  text: string;
  font: string;
}

/** One user-perceived character, with its level from the Unicode bidirectional algorithm: odd is right to left. */
interface Cluster extends TextRun {
  level: number;
}

const bidi = createBidi();
const segmenter = new Intl.Segmenter('en');

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
const PRINTABLE_ASCII = /^[ -~]*$/;
const BLANKS = /[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]+/gu;
const UNSEEN = /[\p{Bidi_Control}\p{Variation_Selector}\ufeff\u00ad]/gu;
const NO_BREAK_SPACE = '\u00a0';
const REPLACEMENT_CHARACTER = '\ufffd';

/** Arabic and Hebrew letters are seldom wider than this on average. */
const CLUSTER_EM = 0.55;

function toClusters(text: string, book: FontBook): Cluster[] {
  const { levels } = bidi.getEmbeddingLevels(text, 'ltr');
  const fallbacks = book.fallbacksFor(text);
  return Array.from(segmenter.segment(text), ({ segment, index }) => {
    const font = book.familyFor(segment, fallbacks);
    return { text: font ? segment : REPLACEMENT_CHARACTER, font: font ?? TEXT_FAMILY, level: levels[index] };
  });
}

function groupNeighbours<Item>(items: Item[], together: (a: Item, b: Item) => boolean): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && together(group[0], item)) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** fontkit turns a run of Arabic or Hebrew round by itself, its digits too, and leaves any other as it is. */
function joinRun(clusters: Cluster[]): Cluster {
  const [{ font, level }] = clusters;
  const rightToLeft = level % 2 === 1;
  const texts = clusters.map(({ text }) => (rightToLeft ? (bidi.getMirroredCharacter(text) ?? text) : text));
  const turnedByFontkit = RIGHT_TO_LEFT.test(texts.join(''));
  return { text: (rightToLeft === turnedByFontkit ? texts : texts.reverse()).join(''), font, level };
}

function toRuns(clusters: Cluster[]): Cluster[] {
  return groupNeighbours(clusters, (a, b) => a.font === b.font && a.level === b.level).map(joinRun);
}

/** Rule L2 of the bidirectional algorithm: at each level, reverse every stretch that is at that level or higher. */
function inVisualOrder(runs: Cluster[], level = 1): Cluster[] {
  return groupNeighbours(runs, (a, b) => a.level >= level === b.level >= level).flatMap((group) =>
    group[0].level >= level ? inVisualOrder(group, level + 1).reverse() : group,
  );
}

/** Lines are broken before the text is turned round, or the end of a long name would come on its first line. */
function breakIntoLines(clusters: Cluster[], perLine: number): Cluster[][] {
  if (clusters.length <= perLine) return [clusters];
  const space = clusters.slice(0, perLine + 1).findLastIndex(({ text }) => text === ' ');
  const [end, next] = space > 0 ? [space, space + 1] : [perLine, perLine];
  return [clusters.slice(0, end), ...breakIntoLines(clusters.slice(next), perLine)];
}

function rightToLeftRuns(clusters: Cluster[], widthEm: number): TextRun[] {
  return breakIntoLines(clusters, Math.max(1, Math.floor(widthEm / CLUSTER_EM))).flatMap((line, index) => [
    ...(index > 0 ? [{ text: '\n', font: TEXT_FAMILY }] : []),
    ...inVisualOrder(toRuns(line)).map((run) => ({ ...run, text: run.text.replaceAll(' ', NO_BREAK_SPACE) })),
  ]);
}

/** Says which characters of `text` no font has, if there are any. */
export function missingFontWarning(text: string, book: FontBook): string | undefined {
  const missing = [...new Set(text.replaceAll(REPLACEMENT_CHARACTER, ''))].filter((character) =>
    textRuns(character, book).some((run) => run.text === REPLACEMENT_CHARACTER),
  );
  if (missing.length === 0) return undefined;
  const code = missing[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return `The report has no font for ${plural(missing.length, 'character')} in its names, such as U+${code}, and prints ${REPLACEMENT_CHARACTER} instead. Write those names in another script.`;
}

/** `text` as runs to set from left to right, each in a font that has it. `widthEm` is the width of its column. */
export function textRuns(given: string, book: FontBook, widthEm = Infinity): TextRun[] {
  if (PRINTABLE_ASCII.test(given)) return [{ text: given, font: TEXT_FAMILY }];
  const text = given.toWellFormed().normalize('NFC').replace(BLANKS, ' ').replace(UNSEEN, '');
  if (book.isPlain(text)) return [{ text, font: TEXT_FAMILY }];
  return groupNeighbours(toClusters(text, book), (a, b) => a.level > 0 === b.level > 0)
    .flatMap((stretch) => (stretch[0].level > 0 ? rightToLeftRuns(stretch, widthEm) : toRuns(stretch)))
    .map(({ text, font }) => ({ text, font }));
}
