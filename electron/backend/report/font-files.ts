import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// Paths here are relative to a folder laid out like node_modules, which the build copies them from.

const TEXT_PACKAGE = '@expo-google-fonts/roboto';

/** Latin, Greek, Cyrillic and Vietnamese. */
export const TEXT_FONT = {
  regular: `${TEXT_PACKAGE}/400Regular/Roboto_400Regular.ttf`,
  bold: `${TEXT_PACKAGE}/600SemiBold/Roboto_600SemiBold.ttf`,
};

export const CJK_FAMILIES = {
  simplified: 'noto-sans-sc',
  traditional: 'noto-sans-tc',
  japanese: 'noto-sans-jp',
  korean: 'noto-sans-kr',
};

export const SCRIPT_FAMILIES = [
  'noto-sans-arabic',
  'noto-sans-hebrew',
  'noto-sans-thai',
  'noto-sans-devanagari',
  'noto-sans-bengali',
  'noto-sans-tamil',
  'noto-sans-telugu',
  'noto-sans-kannada',
  'noto-sans-malayalam',
  'noto-sans-gujarati',
  'noto-sans-gurmukhi',
  'noto-sans-sinhala',
  'noto-sans-ethiopic',
  'noto-sans-khmer',
  'noto-sans-myanmar',
  'noto-sans-lao',
  'noto-sans-armenian',
  'noto-sans-georgian',
];

/** Whether a font file is of a script whose letters may join, stack or change places. */
export function isShaped(file: string): boolean {
  return SCRIPT_FAMILIES.some((family) => file.includes(family));
}

export const EMOJI_FAMILY = 'noto-emoji';

/** Every family repeats these, and the text font already has them. */
const COVERED_SUBSETS = new Set(['latin', 'cyrillic', 'vietnamese']);

/** One of the small files into which Fontsource cuts a family. */
export interface FontSlice {
  file: string;
  codePointRanges: [first: number, last: number][];
}

const indexFile = (family: string): string => `@fontsource/${family}/unicode.json`;

export function readSlices(fontsDir: string, family: string): FontSlice[] {
  const subsets = JSON.parse(readFileSync(join(fontsDir, indexFile(family)), 'utf8')) as Record<string, string>;
  return Object.entries(subsets)
    .filter(([subset]) => !COVERED_SUBSETS.has(subset))
    .map(([subset, ranges]) => ({
      // WOFF and not WOFF2, whose packed outlines fontkit cannot embed.
      file: `@fontsource/${family}/files/${family}-${subset.replace(/[[\]]/g, '')}-400-normal.woff`,
      codePointRanges: ranges.split(',').map((range) => {
        const [first, last = first] = range.replace('U+', '').split('-');
        return [parseInt(first, 16), parseInt(last, 16)];
      }),
    }));
}

/** All that a report may need, with the licences. */
export function shippedFontFiles(fontsDir: string): string[] {
  const families = [...Object.values(CJK_FAMILIES), ...SCRIPT_FAMILIES, EMOJI_FAMILY];
  return [
    ...Object.values(TEXT_FONT),
    `${TEXT_PACKAGE}/LICENSE_FONT`,
    ...families.flatMap((family) => [
      `@fontsource/${family}/LICENSE`,
      indexFile(family),
      ...readSlices(fontsDir, family).map(({ file }) => file),
    ]),
  ];
}
