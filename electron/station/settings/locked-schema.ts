/** The `lockedPreferences` setting: choices that IT makes for everyone. */
import { z } from 'zod';
import { COORDINATE_FORMATS, LANGUAGES, TEXT_SIZES, THEMES } from '../../../shared/bridge/vocabulary.ts';
import { ifNotObject, word } from './values.ts';

function oneOf<const Word extends string>(words: readonly [Word, ...Word[]]): z.ZodOptional<z.ZodType<Word>> {
  return word(z.enum(words, `must be one of ${words.join(', ')}`)).optional();
}

/** With or without quotes. */
const yesOrNo = z
  .preprocess(
    (value) => (typeof value === 'string' ? (z.stringbool().safeParse(value.trim()).data ?? value) : value),
    z.boolean('must be true or false'),
  )
  .optional();

export const lockedSchema = z
  .strictObject(
    {
      language: oneOf(LANGUAGES).describe("The screen's language."),
      theme: oneOf(THEMES).describe("The screen's colours."),
      textSize: oneOf(TEXT_SIZES).describe('The size of the text.'),
      coordinateFormat: oneOf(COORDINATE_FORMATS).describe('How coordinates are written.'),
      muteLocation: yesOrNo.describe('Whether the sound of a new location is off.'),
      muteMissed: yesOrNo.describe('Whether the sound of a missed call is off.'),
    },
    ifNotObject('must be in braces, such as {"coordinateFormat": "decimal"}'),
  )
  .describe('Preferences that are the same for everyone, and cannot be changed on the screen.');
