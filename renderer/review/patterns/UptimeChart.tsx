import type { ReactNode } from 'react';
import type { Period, Uptime } from '../../../shared/review/uptime.ts';
import { SECOND } from '../../../shared/time.ts';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { duration } from '../../text/quantities.ts';
import { useScope } from '../find/use-search.tsx';
import { Chart } from './Chart.tsx';
import { count, share } from './figures.ts';
import { useUptimes } from './use-uptimes.ts';

const STATES = ['up', 'down', 'stopped', 'crashed'] as const;

interface Covered extends Uptime {
  readonly journal: string;
  readonly covered: number;
}

function Workstation({ journal, covered, alis, linked, unlinked, stopped, crashed }: Covered): ReactNode {
  const say = useSay();
  const rows = [
    { name: say('patterns.uptime.any'), link: '', up: linked, down: unlinked, losses: undefined },
    ...alis.map((ali) => ({ ...ali, name: say('link.name', { number: ali.number }) })),
  ].map((row) => ({ ...row, stopped, crashed }));
  return (
    <tbody>
      {rows.map((row, index) => (
        <tr key={`${row.link} ${row.name}`}>
          {index === 0 && (
            <th scope="rowgroup" rowSpan={rows.length}>
              <strong>{journal}</strong>
              <div className="muted">
                {say('patterns.uptime.covered', { time: duration(say, covered / SECOND) })}
              </div>
            </th>
          )}
          <th scope="row">
            {row.name} <span className="muted">{row.link}</span>
          </th>
          <td>
            <div className="uptime-share">
              <div className="uptime-bar">
                {STATES.map(
                  (state) =>
                    row[state] >= SECOND && (
                      <span
                        key={state}
                        className={`uptime-${state}`}
                        style={{ width: `${(100 * row[state]) / covered}%` }}
                      />
                    ),
                )}
              </div>
              <span>{share(say, row.up, covered, 2)}</span>
            </div>
          </td>
          {STATES.slice(1).map((state) => (
            <td key={state} className={row[state] > 0 ? undefined : 'muted'}>
              {row[state] > 0 && row[state] < SECOND
                ? `<${duration(say, 1)}`
                : duration(say, row[state] / SECOND)}
            </td>
          ))}
          <td>{row.losses === undefined ? '' : count(say, row.losses)}</td>
        </tr>
      ))}
    </tbody>
  );
}

export function UptimeChart({ period }: { readonly period: Period }): ReactNode {
  const say = useSay();
  const answers = useUptimes(period);
  const { scope } = useScope();
  const rows = answers.flatMap((answer): Covered[] => {
    if (answer.kind !== 'uptime') return [];
    const { linked, unlinked, stopped, crashed } = answer.uptime;
    const covered = linked + unlinked + stopped + crashed;
    return covered > 0 ? [{ ...answer.uptime, journal: answer.journal, covered }] : [];
  });
  const [worst] = rows.toSorted((a, b) => a.linked / a.covered - b.linked / b.covered);
  const busy = answers.find((answer) => answer.kind === 'reading');
  const failed = answers.filter(({ kind }) => kind === 'failed');
  function reading(): string {
    if (busy) return say('patterns.uptime.progress', { journal: busy.journal });
    if (worst)
      return say('patterns.uptime.reading', {
        journal: worst.journal,
        share: share(say, worst.linked, worst.covered, 2),
      });
    return failed.length > 0 ? '' : say('patterns.uptime.none');
  }
  return (
    <Chart
      className="uptime"
      title={say('patterns.uptime')}
      basis={say('patterns.uptime.count', { number: rows.length })}
      reading={reading()}
    >
      {scope === 'centre' && <Flag tone="note">{say('scope.uptime')}</Flag>}
      {busy && <progress aria-label={reading()} value={busy.done} max={busy.total} />}
      {failed.map(({ journal }) => (
        <p key={journal} className="flag tone-caution">
          {say('patterns.uptime.failed', { journal })}
        </p>
      ))}
      {worst && (
        <table className="small">
          <thead>
            <tr>
              <th scope="col">{say('patterns.uptime.journal')}</th>
              <th scope="col">{say('patterns.uptime.link')}</th>
              {STATES.map((state) => (
                <th key={state} scope="col">
                  <span className={`uptime-key uptime-${state}`} /> {say(`patterns.uptime.${state}`)}
                </th>
              ))}
              <th scope="col">{say('patterns.uptime.losses')}</th>
            </tr>
          </thead>
          {rows.map((row) => (
            <Workstation key={row.journal} {...row} />
          ))}
        </table>
      )}
    </Chart>
  );
}
