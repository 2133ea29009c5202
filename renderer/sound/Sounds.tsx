import { type ReactNode, useEffect, useState } from 'react';
import type { Preferences } from '../../shared/bridge/preferences.ts';
import { keyed } from '../keys/keymap.ts';
import { Badge } from '../layout/Flag.tsx';
import { usePreferences } from '../preferences/use-preferences.ts';
import type { Happening } from '../status/happenings.ts';
import { useHappenings } from '../status/use-happenings.ts';
import { useSay } from '../text/catalogue.ts';
import { speaker } from './speaker.ts';
import type { Sound } from './tunes.ts';

const SOUND_OF: Readonly<Record<Happening['kind'], Sound>> = {
  call: 'location',
  location: 'location',
  preview: 'location',
  missed: 'missed',
  'link-lost': 'lost',
  silent: 'lost',
};

/** A lost link has none: a console that has gone deaf is as quiet as one with no calls. */
export const MUTES: Readonly<Partial<Record<Sound, Extract<keyof Preferences, `mute${string}`>>>> = {
  location: 'muteLocation',
  missed: 'muteMissed',
};

/** Sounds what happens, and says so whenever something would not be heard. */
export function Sounds(): ReactNode {
  const say = useSay();
  const { preferences } = usePreferences();
  const [blocked, setBlocked] = useState(false);
  useEffect(() => speaker.open(setBlocked), []);
  useHappenings((happenings) => {
    for (const { kind } of happenings) {
      const mute = MUTES[SOUND_OF[kind]];
      if (!mute || !preferences[mute]) speaker.play(SOUND_OF[kind]);
    }
  });
  if (blocked) {
    return (
      <button
        type="button"
        className="sound-blocked"
        {...keyed('allowSound')}
        onClick={() => speaker.play('location')}
      >
        {say('sound.blocked')}
      </button>
    );
  }
  return (
    Object.values(MUTES).some((mute) => preferences[mute]) && <Badge tone="quiet">{say('sound.muted')}</Badge>
  );
}
