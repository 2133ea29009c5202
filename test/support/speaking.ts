import { CATALOGUES } from '../../renderer/text/catalogue.ts';

/** The screen's `say`, without a screen. */
export function speaking(language) {
  const say = (key, values) => CATALOGUES[language][key].replace(/{{(\w+)}}/g, (_, name) => values[name]);
  return Object.assign(say, { locale: `${language}-CA` });
}
