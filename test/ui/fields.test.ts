import { describe, expect, test } from 'vitest';
import { nextTick, ref } from 'vue';
import { useDraft } from '../../renderer/components/field.ts';
import { parseNumber, readNumberField, showNumber } from '../../renderer/components/parse-number.ts';

describe('typed numbers', () => {
  test.each([
    ['1.5', 1.5],
    ['1,5', 1.5],
    [' 0,125 ', 0.125],
    [',5', 0.5],
    ['2.', 2],
    ['−3', -3],
    ['1e-4', 1e-4],
    ['１２', 12],
    ['10 000', 10_000],
    ['1\u202f234,5', 1234.5],
    ["1'000", 1000],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1,000,000', 1e6],
    ['1,000', null],
    ['1 2', null],
    ['1,2,3', null],
    ['0x10', null],
    ['Infinity', null],
    ['1e999', null],
    ['5 km', null],
    ['', null],
  ])('%j is %j', (text, value) => expect(parseNumber(text)).toBe(value));

  test.each([
    ['', {}, { value: undefined }],
    ['', { required: true }, { error: 'Enter a number.' }],
    ['2,500', {}, { error: 'Write 2500 or 2.500: the comma could mean either.' }],
    ['1.5', { integer: true }, { error: 'Enter a whole number.' }],
    ['0', { above: 0, unit: 'km' }, { error: 'Enter more than 0 km.' }],
    ['1', { below: 1 }, { error: 'Enter less than 1.' }],
    ['3', { max: 2000, scale: 1000, unit: 'µs' }, { error: 'Enter at most 2 µs.' }],
    ['32.44', { scale: 1000 }, { value: 32_440 }],
    ['0.1', { scale: 1024, integer: true }, { value: 102 }],
  ])('%j under %j gives %j', (text, rules, read) => expect(readNumberField(text, rules)).toEqual(read));

  test('a scaled value is shown without binary noise', () => expect(showNumber(0.0007, 0.01)).toBe('0.07'));
});

describe('a draft', () => {
  function distanceField() {
    const stored = ref<number | undefined>(20);
    const draft = useDraft({
      value: () => stored.value,
      format: (value) => showNumber(value),
      parse: (text) => readNumberField(text, { max: 200 }),
      commit: (value) => (stored.value = value),
    });
    async function type(text) {
      for (let length = 1; length <= text.length; length++) {
        draft.type(text.slice(0, length));
        await nextTick();
      }
    }
    return { stored, draft, type };
  }

  test('commits as one types, and tidies the text only on leaving', async () => {
    const { stored, draft, type } = distanceField();
    await type('1,50');
    expect([stored.value, draft.text.value]).toEqual([1.5, '1,50']);
    draft.leave();
    expect(draft.text.value).toBe('1.5');
  });

  test('keeps invalid text, and stores none of its valid beginnings', async () => {
    const { stored, draft, type } = distanceField();
    await type('250');
    draft.leave();
    expect([stored.value, draft.text.value, draft.error.value]).toEqual([20, '250', 'Enter at most 200.']);
  });

  test('follows a change from elsewhere, such as undo', async () => {
    const { stored, draft, type } = distanceField();
    await type('x');
    stored.value = 7;
    await nextTick();
    expect([draft.text.value, draft.error.value]).toEqual(['7', undefined]);
  });
});
