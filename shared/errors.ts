/** One thing wrong with what the user gave, in words that they can act on. */
export interface Problem {
  /** Where it is: a field such as `onus[2].eligible`, or `line 14`. */
  place: string;
  message: string;
  remedy: string;
  /** The field's path in its document, so that a form can mark it. */
  path?: (string | number)[];
}

export function describeProblem({ place, message, remedy }: Problem): string {
  return `${place ? `${place}: ` : ''}${message} ${remedy}`.trim();
}

/** Bad input: the command line exits with 2, and the app shows it beside the field. */
export class InputError extends Error {
  override name = 'InputError';
  readonly problems: Problem[];

  constructor(first: Problem, ...others: Problem[]) {
    super(describeProblem(first));
    this.problems = [first, ...others];
  }

  /** The same problems, with the name of their file before each place. */
  inFile(fileName: string): InputError {
    const [first, ...others] = this.problems.map((problem) => ({
      ...problem,
      place: problem.place ? `${fileName}, ${problem.place}` : fileName,
    }));
    return new InputError(first, ...others);
  }
}

/** The data folder cannot be used: full, read-only, damaged or from a newer version. */
export class StorageError extends Error {
  override name = 'StorageError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as plain data, since classes do not survive a worker or a message port. */
export type ErrorData =
  | { kind: 'input'; message: string; problems: Problem[] }
  | { kind: 'storage' | 'cancelled' | 'internal'; message: string };

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof InputError) return { kind: 'input', message: error.message, problems: error.problems };
  if (error instanceof StorageError) return { kind: 'storage', message: error.message };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function fromErrorData(data: ErrorData): Error {
  switch (data.kind) {
    case 'input':
      return new InputError(data.problems[0], ...data.problems.slice(1));
    case 'storage':
      return new StorageError(data.message);
    case 'cancelled':
      return new CancelledError();
    case 'internal':
      return new Error(data.message);
  }
}
