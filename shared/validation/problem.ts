import { InputError, type Problem } from '../errors.ts';

export type Path = NonNullable<Problem['path']>;

/** `['onus', 2, 'eligible']` is `onus[2].eligible`. */
export function placeOf(path: Path): string {
  return path.map((step, depth) => (typeof step === 'number' ? `[${step}]` : depth > 0 ? `.${step}` : step)).join('');
}

export function problemAt(path: Path, message: string, remedy: string): Problem {
  return { place: placeOf(path), message, remedy, path };
}

export function errorAt(path: Path, message: string, remedy: string): InputError {
  return new InputError(problemAt(path, message, remedy));
}
