import { z } from 'zod';
import { LANGUAGES } from './vocabulary.ts';

export const PREFERENCES_VERSION = 1;

/** A person's own choices. A stored value that makes no sense falls back alone, and takes no other with it. */
export const preferencesSchema = z.object({
  version: z.literal(PREFERENCES_VERSION).catch(PREFERENCES_VERSION),
  /** Absent until the person picks one, so that the site's language applies. */
  language: z.enum(LANGUAGES).optional().catch(undefined),
  theme: z.enum(['dark', 'light']).catch('dark'),
});

export type Preferences = z.infer<typeof preferencesSchema>;

export function readPreferences(stored: unknown): Preferences {
  return preferencesSchema.safeParse(stored).data ?? preferencesSchema.parse({});
}
