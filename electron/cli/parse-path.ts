import { InvalidArgumentError } from 'commander';

/** An unset variable in a script would otherwise mean the current folder. */
export function parsePath(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('A path cannot be empty.');
}
