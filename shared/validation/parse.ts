import * as z from 'zod';
import { InputError, type Problem } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { nearestName, quote, suggest } from './nearest.ts';
import { errorAt, type Path, problemAt } from './problem.ts';

type Issue = z.core.$ZodIssue;

const MOST_PROBLEMS = 20;
const UNQUOTE = 'Write it without quotes.';

const TYPE_WORDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

const typeWords = (type: string): string => TYPE_WORDS[type] ?? type;
const isQuotedNumber = (value: unknown): boolean => typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

/** Only an issue that is still raw knows its schema, so the remedy for an unknown field travels as its message. */
function remedyForUnknownField(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys' || !(issue.inst instanceof z.ZodObject)) return undefined;
  const fields = Object.keys(issue.inst.shape);
  const nearest = nearestName(issue.keys[0], fields);
  return nearest ? `Did you mean ${quote(nearest)}?` : `Remove it. The fields here are: ${fields.join(', ')}.`;
}

function wrongValue(path: Path, value: unknown, remedy: string): Problem {
  return problemAt(path, value === undefined ? 'This field is missing.' : `It cannot be ${show(value)}.`, remedy);
}

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, path: Path): Problem {
  const tooBig = issue.code === 'too_big';
  const limit = formatNumber(Number(tooBig ? issue.maximum : issue.minimum), 6);
  const [upTo, beyond] = tooBig ? ['at most', 'less than'] : ['at least', 'more than'];
  const bound = `${issue.inclusive === false ? beyond : upTo} ${limit}`;
  const { input } = issue;
  if (typeof input !== 'string' && !Array.isArray(input)) {
    return problemAt(path, `${show(input)} is too ${tooBig ? 'large' : 'small'}.`, `Give ${bound}.`);
  }
  const parts = typeof input === 'string' ? 'characters' : 'entries';
  if (input.length === 0) return problemAt(path, 'It is empty.', 'Fill it in.');
  return problemAt(path, `It has ${formatNumber(input.length)} ${parts}.`, `Give ${bound}.`);
}

/** How far a value got into one alternative of a union: the farthest is the one that its writer meant. */
function progressIn(issues: Issue[]): number {
  const [{ code, path }] = issues;
  if (path.length > 0) return 2;
  if (code === 'invalid_type') return 0;
  return code === 'invalid_value' ? 1 : 2;
}

function unionProblems(issue: z.core.$ZodIssueInvalidUnion, path: Path): Problem[] {
  if (issue.discriminator !== undefined && 'options' in issue) {
    const given = isRecord(issue.input) ? issue.input[issue.discriminator] : undefined;
    return [wrongValue(path, given, suggest(given, (issue.options ?? []).map(String)))];
  }
  const meant = issue.errors.toSorted((a, b) => progressIn(b) - progressIn(a)).at(0);
  if (!meant) return [wrongValue(path, issue.input, issue.message)];
  if (progressIn(meant) > 0) return problemsOf(meant, path);
  const types = issue.errors.flatMap(([first]) => (first.code === 'invalid_type' ? [typeWords(first.expected)] : []));
  return [wrongValue(path, issue.input, `Give ${[...new Set(types)].join(' or ')}.`)];
}

function describe(issue: Issue, path: Path): Problem[] {
  switch (issue.code) {
    case 'unrecognized_keys':
      return [problemAt([...path, issue.keys[0].slice(0, 100)], 'There is no such field.', issue.message)];
    case 'invalid_type': {
      const unquote = issue.expected === 'number' && isQuotedNumber(issue.input);
      return [wrongValue(path, issue.input, unquote ? UNQUOTE : `Give ${typeWords(issue.expected)}.`)];
    }
    case 'invalid_value': {
      const unquote = isQuotedNumber(issue.input) && issue.values.includes(Number(issue.input));
      return [wrongValue(path, issue.input, unquote ? UNQUOTE : suggest(issue.input, issue.values.map(String)))];
    }
    case 'too_big':
    case 'too_small':
      return [outOfRange(issue, path)];
    case 'invalid_union':
      return unionProblems(issue, path);
    case 'invalid_format':
      return [
        wrongValue(path, issue.input, issue.format === 'date' ? 'Write a date as YYYY-MM-DD.' : 'Check its spelling.'),
      ];
    default:
      return [problemAt(path, issue.message, '')];
  }
}

function problemsOf(issues: Issue[], parent: Path): Problem[] {
  // A misspelt field is both unknown and missing, and the first of these says more.
  const isUnknownField = (issue: Issue): number => Number(issue.code === 'unrecognized_keys');
  return issues
    .toSorted((a, b) => isUnknownField(b) - isUnknownField(a))
    .slice(0, MOST_PROBLEMS)
    .flatMap((issue) => describe(issue, [...parent, ...issue.path.filter((step) => typeof step !== 'symbol')]));
}

/** Checks a value against a schema, or throws an `InputError`. `path` is where the value lies in a larger document. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, path: Path = []): Output {
  const result = schema.safeParse(value, { reportInput: true, error: remedyForUnknownField });
  if (result.success) return result.data;
  const [first, ...others] = problemsOf(result.error.issues, path);
  throw new InputError(first, ...others);
}

/** Comes before the schema, since a newer file's unknown fields are not mistakes. */
export function refuseNewerFormat(format: unknown, newestKnown: number, path: Path): void {
  if (typeof format !== 'number' || format <= newestKnown) return;
  throw errorAt(
    path,
    `Format ${format} is from a newer version of PON Planner; this version reads format ${newestKnown}.`,
    'Update PON Planner to open this file.',
  );
}
