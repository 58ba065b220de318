import { InvalidArgumentError } from 'commander';

/** Accepted before or after any command, and handed to its action among its own options. */
export interface GlobalOptions {
  json?: boolean;
  dataDir?: string;
}

/** A parser for an option's value. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** For `addHelpText('after', ...)`. */
export function examples(...commandLines: string[]): string {
  return `\nExamples:\n${commandLines.map((line) => `  ${line}`).join('\n')}`;
}
