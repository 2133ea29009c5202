import { useEffect, useState } from 'react';
import type { Bridge } from '../../../shared/bridge/bridge.ts';
import type { Refusal } from '../../../shared/bridge/commands.ts';
import type { FoundRef } from '../../../shared/centre/catalogue.ts';
import type { History } from '../../../shared/review/history.ts';
import type { CallRef } from '../../../shared/review/summary.ts';
import { mergeHistories, type TimelineStep } from '../../../shared/review/timeline.ts';
import { useStation } from '../../bridge/hooks.ts';

/** A call as all the workstations that saw it tell it. */
export interface Story {
  readonly histories: readonly History[];
  readonly timeline: readonly TimelineStep[];
  /** The journals that list the call, and could not give its history. */
  readonly unread: readonly string[];
  /** Why each of those could not. */
  readonly refusals?: readonly Refusal[];
}

export type Reading =
  | { readonly state: 'reading' }
  | { readonly state: 'refused'; readonly refusal: Refusal }
  | { readonly state: 'read'; readonly story: Story };

const READING: Reading = { state: 'reading' };

async function read(bridge: Bridge, refs: readonly FoundRef[], signal: AbortSignal): Promise<Reading> {
  const histories: History[] = [];
  const unread: string[] = [];
  const refusals: Refusal[] = [];
  for (const { journal, key, member, revision } of refs) {
    if (signal.aborted) break;
    const reply = await bridge.request({ type: 'read-history', journal, key, member, revision });
    if (reply.ok) histories.push(reply.value);
    else {
      unread.push(journal);
      refusals.push(reply.refusal);
    }
  }
  if (histories.length === 0) return { state: 'refused', refusal: refusals.at(-1) ?? 'no-history' };
  return { state: 'read', story: { histories, timeline: mergeHistories(histories), unread, refusals } };
}

/** Never gives one call's story for another's references. */
export function useStory(refs: readonly CallRef[]): Reading {
  const { bridge } = useStation();
  const wanted = JSON.stringify(refs);
  const [found, setFound] = useState<{ readonly of: string; readonly reading: Reading }>();
  useEffect(() => {
    const asking = new AbortController();
    void read(bridge, JSON.parse(wanted), asking.signal).then((reading) => {
      if (!asking.signal.aborted) setFound({ of: wanted, reading });
    });
    return (): void => asking.abort();
  }, [bridge, wanted]);
  return found?.of === wanted ? found.reading : READING;
}
