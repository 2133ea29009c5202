import type { ReactNode } from 'react';
import type { Failure, Query } from '../../shared/calls/call.ts';
import { useSecondsSince } from '../bridge/hooks.ts';
import { Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { failureWords, statusWords } from '../text/meanings.ts';
import { duration } from '../text/quantities.ts';
import { colleagueWords } from './colleague-words.ts';

function Waiting({ query }: { readonly query: Query }): ReactNode {
  const say = useSay();
  const seconds = useSecondsSince(query.asked);
  const waited = { duration: duration(say, seconds) };
  return (
    <Flag tone="note">
      {query.elsewhere
        ? say('query.waitingElsewhere', { ...waited, who: colleagueWords(say, query.by) })
        : say('query.waiting', waited)}
    </Flag>
  );
}

const OUTCOMES = {
  waiting: 'query.oneRefused',
  refused: 'query.refused',
  unanswered: 'query.unanswered',
} as const;

/** Only after these is it true that nothing came, and worth trying again. */
const PASSING: readonly Failure['cause'][] = ['timeout', 'unreachable'];

/** How a rebid or a lookup stands until it is answered. */
export function QueryProgress({ query }: { readonly query: Query }): ReactNode {
  const say = useSay();
  const { state, refusal, failure } = query;
  if (state === 'answered') return null;
  return (
    <>
      {state === 'waiting' && <Waiting query={query} />}
      {(state !== 'waiting' || refusal) && (
        <Flag tone="caution">
          <strong>
            {say(
              state === 'unanswered' && failure && !PASSING.includes(failure.cause)
                ? 'query.failed'
                : OUTCOMES[state],
            )}
          </strong>{' '}
          {refusal && statusWords(say, refusal)} {failure && failureWords(say, failure)}
        </Flag>
      )}
    </>
  );
}
