/** Kinds of value that several settings share, each taken as people type it. */
import { z } from 'zod';

/** A word from a fixed list, in any letter case. */
export function word<Schema extends z.ZodType>(schema: Schema): z.ZodPreprocess<Schema> {
  return z.preprocess((value) => (typeof value === 'string' ? value.trim().toLowerCase() : value), schema);
}

/** With or without quotes. */
export function wholeNumber(most: number, help: string): z.ZodPreprocess<z.ZodInt> {
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value),
    z.int(help).min(0, help).max(most, help),
  );
}

/** JSON reads the `\t` of `C:\temp` as a tab, with no error. */
export function filePath(help: string): z.ZodString {
  return z
    .string(help)
    .regex(/^\P{Cc}*$/u, 'has a single \\ in its path. Write each as \\\\ or as /')
    .trim()
    .min(1, help);
}

/** Words for a value of the wrong type, which leave a misspelt key its own. */
export function ifNotObject(help: string): z.core.$ZodObjectParams {
  return { error: (issue) => (issue.code === 'invalid_type' ? help : undefined) };
}

const POSITION_HELP = 'must be a position such as "17", or "*" for every call';

export const position = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z
    .string(POSITION_HELP)
    .trim()
    .regex(/^(\*|[\dA-Za-z]{1,20})$/, POSITION_HELP)
    .meta({ type: ['string', 'integer'] }),
);
