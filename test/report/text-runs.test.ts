import { expect, test } from 'vitest';
import { FontBook } from '../../electron/backend/report/font-book.ts';
import { shippedFontFiles } from '../../electron/backend/report/font-files.ts';
import { withFonts } from '../../electron/backend/report/svg-text.ts';
import { missingFontWarning, textRuns } from '../../electron/backend/report/text-runs.ts';
import { PATHS } from '../../electron/paths.ts';
import { NAMES } from './studies.ts';

const book = new FontBook(PATHS.fonts);

const glyphsOf = (text: string) => textRuns(text, book).flatMap((run) => book.font(run.font).layout(run.text).glyphs);

/** The characters as they stand on the page, from left to right. */
const seen = (text: string) =>
  String.fromCodePoint(...glyphsOf(text).flatMap(({ codePoints }) => codePoints)).replaceAll('\u00a0', ' ');

const backwards = (text: string) => [...text].reverse().join('');

test.each([
  ...Object.values(NAMES),
  'ঢাকা கோவை Երևան თბილისი 🏠',
  'హైదరాబాద్ ಬೆಂಗಳೂರು കൊച്ചി અમદાવાદ ਅੰਮ੍ਰਿਤਸਰ',
  'කොළඹ አዲስ ភ្នំពេញ ရန်ကုန် ວຽງຈັນ',
])('%s has a glyph for each character, in a font that ships', (name) => {
  expect(glyphsOf(name).filter(({ id }) => id === 0)).toEqual([]);
  expect(seen(name)).not.toContain('\ufffd');
  expect(shippedFontFiles(PATHS.fonts)).toEqual(expect.arrayContaining([...book.files.keys()]));
});

test('European text needs no fallback font', () => {
  const fresh = new FontBook(PATHS.fonts);
  textRuns(`${NAMES.greek} ${NAMES.cyrillic} ${NAMES.vietnamese} λ µ ≥ ≤ ± − × ’`, fresh);
  expect(fresh.files.size).toBe(2);
});

test.each([
  [NAMES.simplified, 'sc'],
  [NAMES.japanese, 'jp'],
  [NAMES.korean, 'kr'],
])('%s is set in one regional style', (name, region) => {
  const fallbacks = textRuns(name, book).filter(({ text }) => text.trim() !== '');
  expect(fallbacks.filter(({ font }) => !font.includes(`noto-sans-${region}`))).toEqual([]);
});

test('right-to-left words run from the right, with their digits and brackets the right way round', () => {
  expect(seen('ONU מרכז חיפה 12 is late')).toBe(`ONU 12 ${backwards('מרכז חיפה')} is late`);
  expect(seen('חיפה (צפון)')).toBe(`(${backwards('צפון')}) ${backwards('חיפה')}`);
  expect(seen('دور ١٢٣')).toBe(`١٢٣ ${backwards('دور')}`);
});

test('a wrapped right-to-left name starts on its first line', () => {
  const lines = textRuns('אחת שתיים שלוש ארבע', book, 6)
    .map(({ text }) => text)
    .join('')
    .split('\n');
  expect(lines).toEqual(['שתיים\u00a0אחת', 'ארבע\u00a0שלוש']);
});

test('Arabic letters join, and the Devanagari vowel sign i goes before its consonant', () => {
  expect(new Set(glyphsOf('ههه').map(({ id }) => id)).size).toBe(3);
  expect(seen('कि')).toBe('िक');
});

test('a character that no font has is marked, not dropped', () => {
  expect(seen('a𓀀b')).toBe('a\ufffdb');
  expect(missingFontWarning('a𓀀b𓀁𓀀', book)).toContain('2 characters in its names, such as U+13000');
  expect(missingFontWarning(Object.values(NAMES).join(), book)).toBeUndefined();
});

test('markup in a drawing stays text, whichever fonts it needs', () => {
  const svg = withFonts('<text x="0" y="0" fill="#000">東 &lt;image href=&quot;x&quot;/&gt; $&amp;</text>', book);
  expect(svg).not.toContain('<image');
  expect(svg).toContain('&lt;image href=&quot;x&quot;/&gt; $&amp;');
});
