import type { ReactNode } from 'react';
import type { ImportOutcome } from '../../../shared/review/journals.ts';
import { Flag, type Tone } from '../../layout/Flag.tsx';
import { type Say, useSay } from '../../text/catalogue.ts';
import { line } from '../../text/quantities.ts';

function describe(say: Say, outcome: ImportOutcome): readonly [Tone, string] {
  switch (outcome.kind) {
    case 'added':
    case 'extended':
      return [
        'good',
        say(`journals.outcome.${outcome.kind}`, { entries: outcome.entries.toLocaleString(say.locale) }),
      ];
    case 'unchanged':
      return ['quiet', say('journals.outcome.unchanged')];
    case 'contradicts':
    case 'malformed':
      return ['danger', say(`journals.outcome.${outcome.kind}`, { seq: outcome.seq })];
    case 'too-many':
    case 'too-wide':
      return ['caution', say(`journals.outcome.${outcome.kind}`, { limit: outcome.limit })];
    case 'failed':
      return ['caution', say('journals.outcome.failed', { cause: outcome.cause })];
    default:
      return ['caution', say(`journals.outcome.${outcome.kind}`)];
  }
}

/** What became of each journal of the last import. */
export function Outcomes({ outcomes }: { readonly outcomes: readonly ImportOutcome[] }): ReactNode {
  const say = useSay();
  return (
    <ul className="import-outcomes" aria-label={say('journals.outcomes')} aria-live="polite">
      {outcomes.map((outcome) => {
        const [tone, words] = describe(say, outcome);
        return (
          <li key={outcome.folder}>
            <Flag tone={tone}>{words}</Flag>
            <p className="small">{line(outcome.journal, outcome.folder)}</p>
          </li>
        );
      })}
    </ul>
  );
}
