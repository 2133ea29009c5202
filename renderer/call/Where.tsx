import type { ReactNode } from 'react';
import { isLive } from '../../shared/calls/call.ts';
import type { CallPicture, ReportedFix } from '../../shared/calls/present.ts';
import { isWide, uncertaintyOf } from '../../shared/geo/shape.ts';
import { useSecondsSince } from '../bridge/hooks.ts';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { errorAdvice, errorAsReceived, isPlain, statusWords } from '../text/meanings.ts';
import { coordinatesOf, duration, line, timeNear, uncertainty } from '../text/quantities.ts';
import { CivicAddress, SiteNote } from './Site.tsx';

export function FixAge({ fix, report }: ReportedFix): ReactNode {
  const say = useSay();
  const seconds = useSecondsSince(report.received);
  return line(
    fix.determinedAt &&
      say('where.determined', { time: timeNear(say, fix.determinedAt, report.received.at) }),
    say('where.received', { duration: duration(say, seconds) }),
  );
}

function FixInForce({ fix, report }: ReportedFix): ReactNode {
  const say = useSay();
  const { shape, confidence } = fix;
  return (
    <>
      <h3 className="label">{say('where.fix')}</h3>
      <p className="headline">{coordinatesOf(shape)}</p>
      {shape.kind === 'unplottable' ? (
        <Flag tone="danger">
          <strong>{say('where.unplottable')}</strong> {say('where.none.detail')}
        </Flag>
      ) : (
        <p className="lead">
          {line(
            uncertainty(say, uncertaintyOf(shape)),
            confidence !== undefined && say('where.confidence', { percent: confidence }),
          )}{' '}
          {isWide(shape) && <Badge tone="caution">{say('where.wide')}</Badge>}
        </p>
      )}
      <p className="muted">
        <FixAge fix={fix} report={report} />
      </p>
    </>
  );
}

function NotLocated({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const { call, failure, record, site } = picture;
  const phase1 = isLive(call) ? 'where.phase1' : 'where.phase1.over';
  const why = isPlain(record.status) ? say('where.none.detail') : statusWords(say, record.status);
  const [headline, advice] =
    failure && 'error' in failure
      ? [say('where.error'), line(errorAdvice(say, failure.error), errorAsReceived(say, failure.error))]
      : [say(site ? phase1 : 'where.none'), site ? say(`${phase1}.detail`) : why];
  return (
    <>
      <h3 className="label">{say('where.unknown')}</h3>
      <p className="headline unlocated">{headline}</p>
      <Flag tone="caution">{advice}</Flag>
    </>
  );
}

/** The largest type is for where the caller is, or for saying that nobody knows. A tower never gets it. */
export function Where({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const { current, site } = picture;
  if (!current && site?.kind === 'civic') {
    return (
      <div className="where">
        <h3 className="label">{say('where.civic')}</h3>
        <CivicAddress site={site} />
      </div>
    );
  }
  return (
    <div className="where">
      {current ? <FixInForce {...current} /> : <NotLocated picture={picture} />}
      {site && <SiteNote site={site} />}
    </div>
  );
}
