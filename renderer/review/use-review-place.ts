import { useState } from 'react';
import { useView } from '../bridge/hooks.ts';
import { useHappenings } from '../status/use-happenings.ts';

export interface ReviewPlace {
  /** Only `open` hides the live screen. While it is `away`, Review waits as it was left. */
  readonly place: 'unopened' | 'signing-in' | 'open' | 'away';
  open(): void;
  leave(): void;
}

/** Review gives way to a call for this position, and to any new location of one. The sign-in covers no call, so it stays. */
export function useReviewPlace(): ReviewPlace {
  const onScreen = useView((view) => view.onScreen);
  const supervised = useView((view) => Boolean(view.supervisor));
  const [opened, setOpened] = useState<{ readonly over: string | undefined } | 'unopened' | 'away'>(
    'unopened',
  );
  const leave = (): void => setOpened((now) => (now === 'unopened' ? now : 'away'));
  // Settled while drawing and not in an effect, so that the call is in the very next frame.
  if (typeof opened === 'object' && opened.over !== onScreen)
    setOpened(supervised ? 'away' : { over: onScreen });
  useHappenings((happenings) => {
    if (supervised && happenings.some((each) => 'call' in each && each.kind !== 'missed')) leave();
  });
  const asked = supervised ? 'open' : 'signing-in';
  return {
    place: typeof opened === 'object' ? asked : opened,
    open: () => setOpened({ over: onScreen }),
    leave,
  };
}
