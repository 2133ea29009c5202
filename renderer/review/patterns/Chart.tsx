import { type ReactNode, useId } from 'react';
import { useSay } from '../../text/catalogue.ts';
import { count, share, sum } from './figures.ts';

interface ChartProps {
  readonly title: string;
  /** How many things it rests on. */
  readonly basis: string;
  readonly reading: string;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Chart({ title, basis, reading, className = '', children }: ChartProps): ReactNode {
  const heading = useId();
  return (
    <section className={`chart ${className}`} aria-labelledby={heading}>
      <header>
        <h3 id={heading}>{title}</h3>
        <span className="muted small">{basis}</span>
      </header>
      <p className="small">{reading}</p>
      {children}
    </section>
  );
}

export interface Bar {
  readonly label: string;
  readonly count: number;
  /** It lies outside the scale of the others, so it is drawn hollow. */
  readonly apart?: boolean;
}

/** The chart is itself a table, so a screen reader gets the very figures that are drawn. Bars start at zero. */
export function Bars({ title, bars }: { readonly title: string; readonly bars: readonly Bar[] }): ReactNode {
  const say = useSay();
  const counts = bars.map((bar) => bar.count);
  const [total, longest] = [sum(counts), Math.max(...counts)];
  if (total === 0) return null;
  return (
    <table className="bars small">
      <thead>
        <tr>
          {[title, say('patterns.number'), say('patterns.share')].map((name) => (
            <th key={name} scope="col">
              <span className="unseen">{name}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {bars.map((bar) => (
          <tr key={bar.label}>
            <th scope="row">{bar.label}</th>
            <td>
              <div className="bar-track">
                {bar.count > 0 && (
                  <span
                    className={bar.apart ? 'bar-fill apart' : 'bar-fill'}
                    style={{ width: `calc((100% - 3.5em) * ${bar.count / longest})` }}
                  />
                )}
                {count(say, bar.count)}
              </div>
            </td>
            <td className="muted">{share(say, bar.count, total)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
