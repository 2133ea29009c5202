/** The scenario format, version 1. docs/trainer.md describes each field. */
import { z } from 'zod';
import { ifNotObject, position, wholeNumber, word } from '../../station/settings/values.ts';
import { PLACE_HELP, readPlace } from './place.ts';

const MAX_STEPS = 200;
const MAX_STOPS = 200;

function amount(least: number, most: number, unit: string): z.ZodType<number> {
  const help = `must be a number of ${unit} from ${least} to ${most}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && value.trim() ? Number(value.replace(',', '.')) : value),
    z.number(help).min(least, help).max(most, help),
  );
}

function oneOf<const Word extends string>(...words: Word[]): z.ZodType<Word> {
  return word(z.enum(words, `must be one of ${words.map((each) => `"${each}"`).join(', ')}`));
}

const seconds = amount(0, 3600, 'seconds');
const flag = z.boolean('must be true or false, without quotes');

const TEXT_HELP = 'must be 1 to 1,000 characters in quotes, or { "en": "…", "fr": "…" }';
const sentence = z
  .string(TEXT_HELP)
  .max(1000, TEXT_HELP)
  .transform((text) => text.replace(/[\p{Cc}\s]+/gu, ' ').trim())
  .refine((text) => text !== '', TEXT_HELP);

/** Words in one language serve for both. */
const words = z.preprocess(
  (value) => (sentence.safeParse(value).success ? { en: value } : value),
  z
    .strictObject({ en: sentence, fr: sentence.optional() }, ifNotObject(TEXT_HELP))
    .transform(({ en, fr = en }) => ({ en, fr })),
);

const place = z
  .string(PLACE_HELP)
  .max(200, PLACE_HELP)
  .transform((written, context) => {
    const point = readPlace(written);
    if (typeof point !== 'string') return point;
    context.addIssue({ code: 'custom', message: point });
    return z.NEVER;
  });

const ROUTE_HELP = `must be a list of 1 to ${MAX_STOPS} places, such as ["Town Hall", "65 Market Street"]`;
const route = z.array(place, ROUTE_HELP).min(1, ROUTE_HELP).max(MAX_STOPS, ROUTE_HELP);

const NUMBER_HELP = 'must be ten digits in quotes, such as "902-555-0150", or "none"';
const tenDigits = z
  .string(NUMBER_HELP)
  .transform((text) => text.toLowerCase().replace(/[\s().-]/g, ''))
  .refine((text) => /^(\d{10}|none)$/.test(text), NUMBER_HELP);

const CODE_HELP = 'must be an MLP result code from 1 to 999, such as 6';
const mlpCode = wholeNumber(999, CODE_HELP).refine((code) => code > 0, CODE_HELP);

const caller = z.strictObject(
  {
    at: place,
    area: oneOf('urban', 'rural').default('urban'),
    indoors: flag.default(false),
    number: tenDigits.optional(),
    esrd: tenDigits.optional(),
    /** An ESRD that the ALI does not know brings an AQS error, and no tower and no Phase II. */
    esrdKnown: flag.default(true),
    firstFixAfter: seconds.default(4),
    error: mlpCode.optional(),
    transferredFrom: sentence.optional(),
  },
  ifNotObject('must be in braces, such as { "at": "Town Hall" }'),
);

const timing = { after: oneOf('fix', 'rebid', 'answer').optional(), wait: seconds.default(0) };

const actions = [
  z.strictObject({ ...timing, do: z.literal('say'), text: words }),
  z.strictObject({
    ...timing,
    do: z.literal(['walk', 'run', 'drive']),
    route,
    kmh: amount(1, 300, 'km/h').optional(),
  }),
  z.strictObject({ ...timing, do: z.literal(['stand', 'go-indoors', 'go-outdoors', 'recover', 'hang-up']) }),
  z.strictObject({ ...timing, do: z.literal('fail'), error: mlpCode }),
  z.strictObject({ ...timing, do: z.literal('delay'), seconds }),
  z.strictObject({
    ...timing,
    do: z.literal('transfer'),
    position: position.refine((to) => to !== '*', 'must be one position, such as "2"').optional(),
  }),
  z.strictObject({
    ...timing,
    do: z.literal(['drop-link', 'silence-link', 'restore-link']),
    ali: oneOf('a', 'b', 'both').default('both'),
  }),
] as const;

const ACTIONS = actions.flatMap(({ shape }) => [...shape.do.values]);

function withPlainAction(step: unknown): unknown {
  if (typeof step !== 'object' || !step || !('do' in step) || typeof step.do !== 'string') return step;
  return {
    ...step,
    do: step.do
      .trim()
      .toLowerCase()
      .replace(/[\s_]+/g, '-'),
  };
}

const step = z.preprocess(
  withPlainAction,
  z.discriminatedUnion('do', actions, `must name one of these actions: ${ACTIONS.join(', ')}`),
);

export const scenarioSchema = z.strictObject(
  {
    version: z.literal([1, '1'], 'must be 1, the only version that this release reads'),
    title: words,
    about: words.optional(),
    seed: wholeNumber(1_000_000, 'must be a whole number up to 1000000').default(1),
    caller,
    steps: z
      .array(step, 'must be a list of steps in square brackets')
      .max(MAX_STEPS, `must hold at most ${MAX_STEPS} steps`)
      .default([]),
  },
  ifNotObject('must be one pair of braces around "version", "title" and "caller"'),
);

export type Scenario = z.output<typeof scenarioSchema>;
export type Step = Scenario['steps'][number];
