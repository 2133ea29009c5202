/**
 * Every word on the screen. English defines the keys and, through its placeholders, their parameters.
 *
 * A key built from a union, such as `status.${code}`, compiles only when every member has its words.
 * To add a part, write en/NAME.ts and fr/NAME.ts, each `as const`, and spread them into `en` and `fr`.
 */

import i18next from 'i18next';
import { useSyncExternalStore } from 'react';
import type { Language } from '../../shared/bridge/vocabulary.ts';
import type { Undo } from '../../shared/time.ts';
import { access } from './en/access.ts';
import { call } from './en/call.ts';
import { codes } from './en/codes.ts';
import { exporting } from './en/exporting.ts';
import { fields } from './en/fields.ts';
import { find } from './en/find.ts';
import { holds } from './en/holds.ts';
import { journals } from './en/journals.ts';
import { location } from './en/location.ts';
import { map } from './en/map.ts';
import { patterns } from './en/patterns.ts';
import { replay } from './en/replay.ts';
import { reports } from './en/reports.ts';
import { room } from './en/room.ts';
import { scope } from './en/scope.ts';
import { settings } from './en/settings.ts';
import { shapes } from './en/shapes.ts';
import { shift } from './en/shift.ts';
import { station } from './en/station.ts';
import { trainer } from './en/trainer.ts';
import { access as accessFr } from './fr/access.ts';
import { call as callFr } from './fr/call.ts';
import { codes as codesFr } from './fr/codes.ts';
import { exporting as exportingFr } from './fr/exporting.ts';
import { fields as fieldsFr } from './fr/fields.ts';
import { find as findFr } from './fr/find.ts';
import { holds as holdsFr } from './fr/holds.ts';
import { journals as journalsFr } from './fr/journals.ts';
import { location as locationFr } from './fr/location.ts';
import { map as mapFr } from './fr/map.ts';
import { patterns as patternsFr } from './fr/patterns.ts';
import { replay as replayFr } from './fr/replay.ts';
import { reports as reportsFr } from './fr/reports.ts';
import { room as roomFr } from './fr/room.ts';
import { scope as scopeFr } from './fr/scope.ts';
import { settings as settingsFr } from './fr/settings.ts';
import { shapes as shapesFr } from './fr/shapes.ts';
import { shift as shiftFr } from './fr/shift.ts';
import { station as stationFr } from './fr/station.ts';
import { trainer as trainerFr } from './fr/trainer.ts';
import type { Placeholders, Translation } from './translation.ts';

const en = {
  ...access,
  ...call,
  ...codes,
  ...exporting,
  ...fields,
  ...find,
  ...holds,
  ...journals,
  ...location,
  ...map,
  ...patterns,
  ...replay,
  ...reports,
  ...room,
  ...scope,
  ...settings,
  ...shapes,
  ...shift,
  ...station,
  ...trainer,
} as const;
const fr = {
  ...accessFr,
  ...callFr,
  ...codesFr,
  ...exportingFr,
  ...fieldsFr,
  ...findFr,
  ...holdsFr,
  ...journalsFr,
  ...locationFr,
  ...mapFr,
  ...patternsFr,
  ...replayFr,
  ...reportsFr,
  ...roomFr,
  ...scopeFr,
  ...settingsFr,
  ...shapesFr,
  ...shiftFr,
  ...stationFr,
  ...trainerFr,
} as const;

export type MessageKey = keyof typeof en;

/** A French string that is missing, left over or has other placeholders fails the type check here, by name. */
export const CATALOGUES: Readonly<Record<Language, Readonly<Record<MessageKey, string>>>> = {
  en,
  fr: fr satisfies Translation<typeof en, typeof fr>,
};

type Values<Key extends MessageKey> = [Placeholders<(typeof en)[Key]>] extends [never]
  ? []
  : [values: Readonly<Record<Placeholders<(typeof en)[Key]>, string | number>>];

export interface Say {
  <Key extends MessageKey>(key: Key, ...values: Values<Key>): string;
  /** For dates and numbers. */
  readonly locale: string;
}

export function startCatalogue(): void {
  i18next.init({
    resources: Object.fromEntries(
      Object.entries(CATALOGUES).map(([language, translation]) => [language, { translation }]),
    ),
    lng: 'en',
    fallbackLng: 'en',
    keySeparator: false,
    nsSeparator: false,
    initAsync: false,
    // React writes every string as a text node, so escaping here would show entities.
    interpolation: { escapeValue: false },
  });
}

/** One for each language. A new call draws dozens of components, and each would otherwise make its own. */
const sayers = new Map<string, Say>();

function currentSay(): Say {
  const language = i18next.resolvedLanguage ?? 'en';
  const known = sayers.get(language);
  if (known) return known;
  const translate = (key: MessageKey, values?: object): string =>
    i18next.t(key, { lng: language, replace: values ?? {} });
  const say = Object.assign(translate, { locale: `${language}-CA` }) as Say;
  sayers.set(language, say);
  return say;
}

function onLanguageChange(changed: () => void): Undo {
  i18next.on('languageChanged', changed);
  return (): void => void i18next.off('languageChanged', changed);
}

export function useSay(): Say {
  return useSyncExternalStore(onLanguageChange, currentSay, currentSay);
}
