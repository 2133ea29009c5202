import { type ReactNode, useId } from 'react';
import { LANGUAGES } from '../../shared/bridge/vocabulary.ts';
import { useSay } from '../text/catalogue.ts';
import { usePreferences } from './use-preferences.ts';
import './preferences.css';

/** Each in its own language, so that it can be found from the other. */
const LANGUAGE_NAMES = { en: 'English', fr: 'Français' } as const;

interface Props<Value extends string> {
  readonly label: string;
  readonly values: readonly Value[];
  readonly value: Value;
  readonly locked: boolean;
  readonly name: (value: Value) => string;
  readonly lang?: (value: Value) => string;
  readonly choose: (value: Value) => void;
}

export function Locked(): ReactNode {
  return <span className="muted locked"> {useSay()('preferences.locked')}</span>;
}

export function Choice<Value extends string>({
  label,
  values,
  value,
  locked,
  name,
  lang,
  choose,
}: Props<Value>): ReactNode {
  const id = useId();
  return (
    <div className="choice">
      <label htmlFor={id}>
        {label}
        {locked && <Locked />}
      </label>
      <select
        id={id}
        disabled={locked}
        value={value}
        onChange={({ target }) => choose(values[target.selectedIndex] ?? value)}
      >
        {values.map((each) => (
          <option key={each} value={each} lang={lang?.(each)}>
            {name(each)}
          </option>
        ))}
      </select>
    </div>
  );
}

export function LanguageChoice(): ReactNode {
  const say = useSay();
  const { preferences, locked, change } = usePreferences();
  return (
    <Choice
      label={say('preferences.language')}
      values={LANGUAGES}
      value={preferences.language}
      locked={'language' in locked}
      name={(language) => LANGUAGE_NAMES[language]}
      lang={(language) => language}
      choose={(language) => change({ language })}
    />
  );
}
