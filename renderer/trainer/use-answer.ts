import { useEffect, useState } from 'react';
import type { Command, Result } from '../../shared/bridge/commands.ts';
import { useStation } from '../bridge/hooks.ts';

type Question = Extract<Command, { type: 'list-scenarios' | 'scenario-progress' }>;

/** The latest answer to a question that is put again and again. The feed carries calls only, and knows no scenario. */
export function useAnswer<Asked extends Question>(question: Asked, every: number): Result<Asked> | undefined {
  const { bridge } = useStation();
  const [answer, setAnswer] = useState<Result<Asked>>();
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function ask(): Promise<void> {
      const reply = await bridge.request(question);
      if (!wanted) return;
      if (reply.ok) setAnswer(reply.value);
      timer = setTimeout(ask, every);
    }
    void ask();
    return (): void => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [bridge, question, every]);
  return answer;
}
