import { expect, test } from 'vitest';
import { parseJson } from '../../shared/validation/json.ts';
import { refusal } from '../support/resolved.ts';

const DOCUMENT = { name: 'a "b" é\u0007', numbers: [-1.5e-7, 20], flags: [true, false, null], nested: { empty: {} } };
const TEXT = JSON.stringify(DOCUMENT, null, 2);

test('a byte-order mark and Windows line ends are read', () => {
  expect(parseJson(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}\r\n`)).toEqual(DOCUMENT);
});

test.each(['', ' \r\n\t', '\uFEFF'])('%j is called empty', (text) => {
  expect(refusal(() => parseJson(text))).toMatch(/is empty/);
});

test('a file is called cut off wherever it was cut', () => {
  for (let length = 1; length < TEXT.length; length++) {
    expect(refusal(() => parseJson(TEXT.slice(0, length)))).toMatch(/^line \d+, column \d+: The JSON is cut off/);
  }
});

test.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1'],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'line 3, column 3'],
  ['{\n  // note\n  "a": 1\n}', 'line 2, column 3'],
  ['{ "a": “b” }', 'line 1, column 8'],
  ['{ "a": 1 } }', 'line 1, column 12'],
])('the fault in %j is at %s', (text, place) => {
  expect(refusal(() => parseJson(text))).toMatch(new RegExp(`^${place}: This is not valid JSON`));
});

test('nesting too deep to follow is still refused as bad input', () => {
  expect(refusal(() => parseJson(`${'['.repeat(50_000)}x]`))).toMatch(/not valid JSON/);
});
