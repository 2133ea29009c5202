import { useState } from 'react';
import { useView } from '../bridge/hooks.ts';
import { useHappenings } from '../status/use-happenings.ts';

export interface ReviewPlace {
  /** While it is `away` the live screen shows, and Review waits as it was left. */
  readonly place: 'unopened' | 'open' | 'away';
  open(): void;
  leave(): void;
}

/** Review gives way to a call for this position, and to any new location of one. */
export function useReviewPlace(): ReviewPlace {
  const onScreen = useView((view) => view.onScreen);
  const [opened, setOpened] = useState<{ readonly over: string | undefined } | 'unopened' | 'away'>(
    'unopened',
  );
  const leave = (): void => setOpened((now) => (now === 'unopened' ? now : 'away'));
  // Settled while drawing and not in an effect, so that the call is in the very next frame.
  if (typeof opened === 'object' && opened.over !== onScreen) setOpened('away');
  useHappenings((happenings) => {
    if (happenings.some((each) => 'call' in each && each.kind !== 'missed')) leave();
  });
  return {
    place: typeof opened === 'object' ? 'open' : opened,
    open: () => setOpened({ over: onScreen }),
    leave,
  };
}
