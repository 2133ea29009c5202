import { useCallback, useEffect, useState } from 'react';
import type { Command, Refusal } from '../../../shared/bridge/commands.ts';
import type { HoldList } from '../../../shared/review/holds.ts';
import { useSender, useStation, useView } from '../../bridge/hooks.ts';

export interface HoldDesk {
  /** Absent until the station has answered. */
  readonly list?: HoldList;
  readonly refusal?: Refusal;
  /** Sends a command, and has every list read again. True when the station did as asked. */
  change(command: Command): Promise<boolean>;
}

const readers = new Set<() => Promise<void>>();

export function useHolds(): HoldDesk {
  const { bridge } = useStation();
  const { send, refusal } = useSender();
  const [known, setKnown] = useState<Pick<HoldDesk, 'list' | 'refusal'>>({});
  const centre = useView((view) => view.centre.kind);
  // biome-ignore lint/correctness/useExhaustiveDependencies: joining or leaving the centre changes the answer
  useEffect(() => {
    async function read(): Promise<void> {
      const reply = await bridge.request({ type: 'read-holds' });
      if (readers.has(read)) setKnown(reply.ok ? { list: reply.value } : { refusal: reply.refusal });
    }
    readers.add(read);
    read();
    return (): void => void readers.delete(read);
  }, [bridge, centre]);
  const change = useCallback(
    async (command: Command): Promise<boolean> => {
      const done = await send(command);
      await Promise.all([...readers].map((read) => read()));
      return done;
    },
    [send],
  );
  return { list: known.list, refusal: refusal ?? known.refusal, change };
}
