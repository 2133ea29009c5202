import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import { COORDINATE_FORMATS, TEXT_SIZES, THEMES } from '../../shared/bridge/vocabulary.ts';
import { Flag } from '../layout/Flag.tsx';
import { MUTES } from '../sound/Sounds.tsx';
import { speaker } from '../sound/speaker.ts';
import { SOUNDS, type Sound } from '../sound/tunes.ts';
import { useSay } from '../text/catalogue.ts';
import { Choice, LanguageChoice, Locked } from './Choice.tsx';
import { usePreferences } from './use-preferences.ts';

function SoundChoice({ sound }: { readonly sound: Sound }): ReactNode {
  const say = useSay();
  const { preferences, locked, change } = usePreferences();
  const mute = MUTES[sound];
  const isLocked = mute !== undefined && mute in locked;
  const name = say(`sound.${sound}`);
  return (
    <div className="sound-choice">
      <label>
        <input
          type="checkbox"
          checked={!mute || !preferences[mute]}
          disabled={!mute || isLocked}
          onChange={({ target }) => mute && change({ [mute]: !target.checked })}
        />
        {name}
        {isLocked && <Locked />}
      </label>
      <button
        type="button"
        aria-label={say('sound.play.named', { sound: name })}
        onClick={() => speaker.play(sound)}
      >
        {say('sound.play')}
      </button>
    </div>
  );
}

/** It takes the focus as it opens, and gives it back as it closes. */
function useBorrowedFocus(): RefObject<HTMLElement | null> {
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    const lender = document.activeElement;
    panel.current?.querySelector<HTMLElement>('select:enabled, button')?.focus();
    return (): void => {
      if (lender instanceof HTMLElement && document.activeElement === document.body) lender.focus();
    };
  }, []);
  return panel;
}

/** Every choice applies at once. The panel is one of the tools, so it covers no part of a call. */
export function PreferencesPanel({ close }: { readonly close: () => void }): ReactNode {
  const say = useSay();
  const { preferences, locked, change, unsaved } = usePreferences();
  return (
    <section
      ref={useBorrowedFocus()}
      className="tool preferences"
      aria-label={say('preferences.title')}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div role="status">{unsaved && <Flag tone="caution">{say('preferences.unsaved')}</Flag>}</div>
      <LanguageChoice />
      <Choice
        label={say('preferences.theme')}
        values={THEMES}
        value={preferences.theme}
        locked={'theme' in locked}
        name={(theme) => say(`preferences.theme.${theme}`)}
        choose={(theme) => change({ theme })}
      />
      <Choice
        label={say('preferences.textSize')}
        values={TEXT_SIZES}
        value={preferences.textSize}
        locked={'textSize' in locked}
        name={(size) => say(`preferences.textSize.${size}`)}
        choose={(textSize) => change({ textSize })}
      />
      <Choice
        label={say('preferences.coordinates')}
        values={COORDINATE_FORMATS}
        value={preferences.coordinateFormat}
        locked={'coordinateFormat' in locked}
        name={(format) => say(`preferences.coordinates.${format}`)}
        choose={(coordinateFormat) => change({ coordinateFormat })}
      />
      <fieldset>
        <legend className="label">{say('sound.title')}</legend>
        {SOUNDS.map((sound) => (
          <SoundChoice key={sound} sound={sound} />
        ))}
      </fieldset>
    </section>
  );
}
