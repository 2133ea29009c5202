/**
 * Every word on the screen. English defines the keys and, through its placeholders, their parameters.
 *
 * A key built from a union, such as `status.${code}`, compiles only when every member has its words.
 */
import i18next from 'i18next';
import { useMemo } from 'react';
import { initReactI18next, useTranslation } from 'react-i18next';
import type { Language } from '../../shared/bridge/vocabulary.ts';
import { call } from './en/call.ts';
import { codes } from './en/codes.ts';
import { fields } from './en/fields.ts';
import { station } from './en/station.ts';

const en = { ...call, ...codes, ...fields, ...station } as const;

export type MessageKey = keyof typeof en;

/** Another language has this type, so that a missing string fails the type check. */
export type Catalogue = Readonly<Record<MessageKey, string>>;

const CATALOGUES: Partial<Record<Language, Catalogue>> = { en };

type Placeholders<Message> = Message extends `${string}{{${infer Name}}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Values<Key extends MessageKey> = [Placeholders<(typeof en)[Key]>] extends [never]
  ? []
  : [values: Readonly<Record<Placeholders<(typeof en)[Key]>, string | number>>];

export interface Say {
  <Key extends MessageKey>(key: Key, ...values: Values<Key>): string;
  /** For dates and numbers. */
  readonly locale: string;
}

export function startCatalogue(): void {
  i18next.use(initReactI18next).init({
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

export function useSay(): Say {
  const { t, i18n } = useTranslation();
  const language = i18n.resolvedLanguage ?? 'en';
  return useMemo(() => {
    const say = (key: MessageKey, values?: object): string => t(key, { replace: values ?? {} });
    return Object.assign(say, { locale: `${language}-CA` }) as Say;
  }, [t, language]);
}
