import { z } from 'zod';
import { COORDINATE_FORMATS, DEFAULT_PREFERENCES, LANGUAGES, TEXT_SIZES, THEMES } from './vocabulary.ts';

/** People edit the file by hand, so letter case and stray spaces do not count. */
function oneOf<const Word extends string>(words: readonly [Word, ...Word[]]): z.ZodType<Word> {
  return z.string().trim().toLowerCase().pipe(z.enum(words));
}

const yesOrNo = z.union([z.boolean(), z.string().trim().pipe(z.stringbool())]);

/** A person's own choices. A stored value that makes no sense falls back alone, and takes no other with it. */
export const preferencesSchema = z.object({
  version: z.literal(DEFAULT_PREFERENCES.version).catch(DEFAULT_PREFERENCES.version),
  /** Absent until the person picks one, so that the site's language applies. */
  language: oneOf(LANGUAGES).optional().catch(undefined),
  theme: oneOf(THEMES).catch(DEFAULT_PREFERENCES.theme),
  textSize: oneOf(TEXT_SIZES).catch(DEFAULT_PREFERENCES.textSize),
  coordinateFormat: oneOf(COORDINATE_FORMATS).catch(DEFAULT_PREFERENCES.coordinateFormat),
  muteLocation: yesOrNo.catch(DEFAULT_PREFERENCES.muteLocation),
  muteMissed: yesOrNo.catch(DEFAULT_PREFERENCES.muteMissed),
});

export type Preferences = z.infer<typeof preferencesSchema>;

/** What IT has chosen for everyone. */
export type LockedPreferences = Readonly<Partial<Omit<Preferences, 'version'>>>;

export function readPreferences(stored: unknown): Preferences {
  return preferencesSchema.safeParse(stored).data ?? DEFAULT_PREFERENCES;
}
