import { useEffect, useState } from 'react';
import type { Reply } from '../../../shared/bridge/commands.ts';
import type { RoomAnswer } from '../../../shared/centre/room.ts';
import { SECOND } from '../../../shared/time.ts';
import { useStation } from '../../bridge/hooks.ts';

const ASK_EVERY = SECOND / 2;

/** The station's latest answer. It listens to the room only while this is drawn. */
export function useRoom(): Reply<RoomAnswer> | undefined {
  const { bridge } = useStation();
  const [reply, setReply] = useState<Reply<RoomAnswer>>();
  useEffect(() => {
    let wanted = true;
    async function keepAsking(): Promise<void> {
      while (wanted) {
        setReply(await bridge.request({ type: 'read-room' }));
        await new Promise((resolve) => setTimeout(resolve, ASK_EVERY));
      }
    }
    void keepAsking();
    return (): void => {
      wanted = false;
    };
  }, [bridge]);
  return reply;
}
