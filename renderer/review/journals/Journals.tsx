import { type FormEvent, type ReactNode, useEffect, useId, useState } from 'react';
import { MAX_PATH_LENGTH, type Verdict } from '../../../shared/review/journals.ts';
import { useSender, useStation, useView } from '../../bridge/hooks.ts';
import { Refused } from '../../layout/Flag.tsx';
import { type Log, useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { dateAndTime } from '../../text/quantities.ts';
import { ChainVerdict } from './ChainVerdict.tsx';
import { Outcomes } from './Outcomes.tsx';
import './journals.css';

function Row({
  log: { journal, progress },
  verdict,
}: {
  readonly log: Log;
  readonly verdict?: Verdict;
}): ReactNode {
  const say = useSay();
  const own = useView((view) => view.workstation === journal);
  const period = verdict?.kind === 'checked' ? verdict.period : undefined;
  return (
    <tr>
      <th scope="row">
        {journal}
        {own && <p className="muted small">{say('journals.own')}</p>}
      </th>
      <td>
        {period &&
          say('journals.span', { from: dateAndTime(say, period.from), to: dateAndTime(say, period.to) })}
      </td>
      <td>
        <ChainVerdict verdict={verdict} />
        {verdict && (
          <p className="muted small">
            {say('journals.checkedAt', { time: dateAndTime(say, verdict.checkedAt) })}
          </p>
        )}
      </td>
      <td>
        {progress.kind === 'behind'
          ? say('journals.log.behind', { percent: progress.percent })
          : say(`journals.log.${progress.kind}`)}
      </td>
    </tr>
  );
}

/** Every journal that this station holds, with its verdict, and the way to import more. */
export function Journals(): ReactNode {
  const say = useSay();
  const id = useId();
  const { bridge } = useStation();
  const { send, refusal } = useSender();
  const { running, outcomes, verdicts } = useView((view) => view.journalWork);
  const logs = useLogs();
  const [path, setPath] = useState('');
  const verdictOn = (journal: string): Verdict | undefined =>
    verdicts.find((each) => each.journal === journal);
  const due = !running && logs.some(({ journal }) => !verdictOn(journal));
  useEffect(() => {
    if (due) void bridge.request({ type: 'verify-journals', which: 'unverified' });
  }, [bridge, due]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    void send({ type: 'import-journals', path });
  }

  return (
    <section className="journals" aria-label={say('journals.title')}>
      <form onSubmit={submit}>
        <label htmlFor={id}>{say('journals.path')}</label>
        <input
          id={id}
          value={path}
          maxLength={MAX_PATH_LENGTH}
          spellCheck={false}
          autoComplete="off"
          aria-describedby={`${id}-hint`}
          onChange={({ target }) => setPath(target.value)}
        />
        <button type="submit">{say('journals.import')}</button>
        <button type="button" onClick={() => send({ type: 'verify-journals', which: 'all' })}>
          {say('journals.verify')}
        </button>
      </form>
      <p id={`${id}-hint`} className="muted small">
        {say('journals.path.hint')}
      </p>
      <Refused refusal={refusal} />
      {running && (
        <label className="journals-progress">
          {say(`journals.running.${running.task}`)}
          <progress max={100} value={running.percent} />
        </label>
      )}
      <Outcomes outcomes={outcomes} />
      <table>
        <thead>
          <tr>
            {(['journal', 'period', 'verdict', 'log'] as const).map((column) => (
              <th key={column} scope="col">
                {say(`journals.${column}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {logs.map((log) => (
            <Row key={log.journal} log={log} verdict={verdictOn(log.journal)} />
          ))}
        </tbody>
      </table>
      <p className="muted small">{say('journals.caveat')}</p>
    </section>
  );
}
