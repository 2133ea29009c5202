import type { ReactNode } from 'react';
import { awaitsRecord, isLive } from '../../shared/calls/call.ts';
import { failedLocate } from '../../shared/calls/locating.ts';
import { type CallPicture, type ReportedFix, reportInForce } from '../../shared/calls/present.ts';
import { isWide, plottable } from '../../shared/geo/shape.ts';
import { useSecondsSince } from '../bridge/hooks.ts';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { useCoordinates } from '../text/coordinates.ts';
import { errorAdvice, errorAsReceived, failureWords, isPlain, statusWords } from '../text/meanings.ts';
import { line } from '../text/quantities.ts';
import { Estimates } from './Estimates.tsx';
import type { Findings } from './findings.ts';
import { accuracyWords, ageWords, movementWords } from './fix-words.ts';
import { representativeWords, shapeWords, unplottableWords, whyUnplottable } from './shape-words.ts';
import './where.css';
import { CivicAddress, SiteNote } from './Site.tsx';

export function FixAge(reported: ReportedFix): ReactNode {
  return ageWords(useSay(), reported, useSecondsSince(reported.report.received));
}

function FixInForce({ fix, report }: ReportedFix): ReactNode {
  const say = useSay();
  const { shape } = fix;
  const { text, name } = useCoordinates()(shape);
  const unreadable = shape.kind === 'unplottable' && shape.unreadable;
  const heading = report.via === 'handover' ? 'fix.heading.handed' : 'fix.heading';
  const words = line(shapeWords(say, fix), representativeWords(say, shape));
  return (
    <>
      <h3 className="label">{unreadable ? say('where.unknown') : say(heading, { format: name })}</h3>
      {unreadable ? (
        <p className="headline unlocated">{say('shape.unreadable.headline')}</p>
      ) : (
        <p className="headline coordinates">{text}</p>
      )}
      {shape.kind === 'unplottable' ? (
        <Flag tone="danger">
          <strong>{unreadable ? unplottableWords(say, shape) : whyUnplottable(say, shape)}</strong>{' '}
          {say('where.none.detail')}
        </Flag>
      ) : (
        <p className="lead">
          {accuracyWords(say, fix)} {isWide(shape) && <Badge tone="caution">{say('where.wide')}</Badge>}
        </p>
      )}
      {words && <p className="small">{words}</p>}
      <p className="muted small">
        <FixAge fix={fix} report={report} />
      </p>
    </>
  );
}

function NotLocated({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const { call, failure, record, site } = picture;
  const phase1 = isLive(call) ? 'where.phase1' : 'where.phase1.over';
  const towerOnly =
    reportInForce(call).via === 'handover' ? 'where.towerOnly' : (`${phase1}.detail` as const);
  const failed = awaitsRecord(call) ? failedLocate(call) : undefined;
  const cause = failed?.refusal
    ? statusWords(say, failed.refusal)
    : failed?.failure && failureWords(say, failed.failure);
  const why = isPlain(record.status)
    ? [cause, say('where.none.detail')].join(' ').trim()
    : statusWords(say, record.status);
  const noRecord =
    isLive(call) && (!failed || failed.state === 'waiting') ? 'where.waiting' : 'where.noRecord';
  // One source's NotFound is not the last word while another is still being asked.
  const asking = isLive(call) && call.locates?.some(({ state }) => state === 'waiting');
  const answered = asking ? 'where.waiting' : 'where.none';
  const nothing = awaitsRecord(call) ? noRecord : answered;
  const [headline, advice] =
    failure && 'error' in failure
      ? [say('where.error'), line(errorAdvice(say, failure.error), errorAsReceived(say, failure.error))]
      : [say(site ? phase1 : nothing), site ? say(towerOnly) : why];
  return (
    <>
      <h3 className="label">{say('where.unknown')}</h3>
      <p className="headline unlocated">{headline}</p>
      <Flag tone="caution">{advice}</Flag>
    </>
  );
}

interface Props {
  readonly picture: CallPicture;
  readonly findings: Findings;
}

/** The largest type is for where the caller is, or for saying that nobody knows. A tower or an estimate never gets it. */
export function Where({ picture, findings }: Props): ReactNode {
  const say = useSay();
  const { current, site } = picture;
  const shape = current?.fix.shape;
  if (!plottable(shape) && site?.kind === 'civic') {
    return (
      <div className="where">
        <h3 className="label">{say('where.civic')}</h3>
        <CivicAddress site={site} />
        {shape?.kind === 'unplottable' && <Flag tone="caution">{unplottableWords(say, shape)}</Flag>}
        <Estimates picture={picture} findings={findings} />
      </div>
    );
  }
  return (
    <div className="where">
      {current ? <FixInForce {...current} /> : <NotLocated picture={picture} />}
      {site?.kind === 'civic' && <SiteNote site={site} />}
      {current && <p className="movement small">{movementWords(say, picture)}</p>}
      <Estimates picture={picture} findings={findings} />
      {site?.kind === 'tower' && <SiteNote site={site} />}
    </div>
  );
}
