import { parse } from '@humanwhocodes/momoa';
import { InputError } from '../errors.ts';
import { quote } from './nearest.ts';

const MEND_SYNTAX = 'Look there for a missing or extra comma, quote or bracket. JSON allows no comments.';

/** `JSON.parse` often gives no position, so a second parser is asked for it. */
function offsetOfFault(text: string): number | undefined {
  try {
    parse(text);
  } catch (error) {
    if (error instanceof Error && 'offset' in error && typeof error.offset === 'number') return error.offset;
  }
  return undefined;
}

/** Whether the text is right as far as it goes: `JSON.parse` then stumbles only at its very end. */
function isCutOff(text: string, { message }: Error): boolean {
  return /end of (JSON input|data)/.test(message) || Number(/position (\d+)/.exec(message)?.[1]) >= text.length;
}

function placeAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function syntaxError(text: string, error: Error): InputError {
  if (isCutOff(text, error)) {
    return new InputError({
      place: placeAt(text, text.length),
      message: 'The JSON is cut off: it ends before its last bracket is closed.',
      remedy: 'Copy or save the whole file again, or add what is missing.',
    });
  }
  const offset = offsetOfFault(text);
  if (offset === undefined)
    return new InputError({ place: '', message: 'This is not valid JSON.', remedy: MEND_SYNTAX });
  const [found] = text.slice(offset, offset + 20).split(/[\r\n]/);
  return new InputError({
    place: placeAt(text, offset),
    message: `This is not valid JSON: ${quote(found)} was not expected.`,
    remedy: MEND_SYNTAX,
  });
}

export function parseJson(text: string): unknown {
  const content = text.replace(/^\uFEFF/, '').trimEnd();
  if (content === '') {
    throw new InputError({ place: '', message: 'The file is empty.', remedy: 'Choose a file that holds JSON.' });
  }
  try {
    return JSON.parse(content);
  } catch (error) {
    throw error instanceof SyntaxError ? syntaxError(content, error) : error;
  }
}
