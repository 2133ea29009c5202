import type { ReactNode } from 'react';
import type { Fix } from '../../shared/ali/record.ts';
import { addressAlone } from '../../shared/ali/record.ts';
import { wasAdopted } from '../../shared/calls/call.ts';
import { failedLocate } from '../../shared/calls/locating.ts';
import {
  type CallPicture,
  compareAge,
  fixOf,
  type ReportedAddress,
  type ReportedFix,
  reportInForce,
} from '../../shared/calls/present.ts';
import type { Movement } from '../../shared/geo/movement.ts';
import { isWide, uncertaintyOf } from '../../shared/geo/shape.ts';
import { useSender } from '../bridge/hooks.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { keyed } from '../keys/keymap.ts';
import { Badge, Flag, Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { useCoordinates } from '../text/coordinates.ts';
import { errorAdvice, errorAsReceived } from '../text/meanings.ts';
import { distance, line, uncertainty } from '../text/quantities.ts';
import { colleagueWords } from './colleague-words.ts';
import { accuracyWords, travelOf, travelWords } from './fix-words.ts';
import { QueryProgress } from './QueryProgress.tsx';
import { AddressLine } from './Site.tsx';
import { shapeWords, unplottableWords, whyUnplottable } from './shape-words.ts';
import { FixAge } from './Where.tsx';

function offsetWords(say: Say, { metres, compassPoint }: Movement): string {
  if (metres < 1) return say('update.unmoved');
  return say('update.moved', {
    distance: distance(say, metres),
    direction: say(`direction.${compassPoint}`),
  });
}

function uncertaintyChange(say: Say, from: Fix, to: Fix): string {
  const before = uncertaintyOf(from.shape);
  const after = uncertaintyOf(to.shape);
  if (before === after) return say('update.sameUncertainty');
  if (before === undefined) return say('update.wasUnknown');
  const was = { distance: distance(say, before) };
  if (after === undefined) return say('update.was', was);
  return say(after < before ? 'update.tighter' : 'update.wider', was);
}

function Decide({ call, report }: { readonly call: string; readonly report: string }): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  if (useReplaying()) return null;
  return (
    <>
      <SingleClick
        className="primary"
        {...keyed('accept')}
        act={() => send({ type: 'accept', call, report })}
      >
        {say('update.accept')}
      </SingleClick>
      <SingleClick {...keyed('discard')} act={() => send({ type: 'discard', call, report })}>
        {say('update.discard')}
      </SingleClick>
      <Refused refusal={refusal} />
    </>
  );
}

function AddressPreview({ call, report, site }: ReportedAddress & { readonly call: string }): ReactNode {
  const say = useSay();
  const shape = fixOf(report)?.fix.shape;
  return (
    <div className="preview">
      <div>
        <AddressLine site={site} />
        {shape?.kind === 'unplottable' && <p className="muted">{unplottableWords(say, shape)}</p>}
      </div>
      <Decide call={call} report={report.id} />
    </div>
  );
}

interface PreviewProps {
  readonly call: string;
  readonly preview: ReportedFix;
  readonly current?: ReportedFix;
}

function Preview({ call, preview, current }: PreviewProps): ReactNode {
  const say = useSay();
  const { fix, report } = preview;
  const { text, name } = useCoordinates()(fix.shape);
  const words = shapeWords(say, fix);
  const travel = current && travelOf(current.fix, fix);
  return (
    <div className="preview">
      <div>
        <p className="number">{text}</p>
        <p className="muted">{name}</p>
        <p>{travel && offsetWords(say, travel.movement)}</p>
        <p className="travel">{travel && travelWords(say, travel)}</p>
        <p>
          {line(
            words ? accuracyWords(say, fix) : uncertainty(say, uncertaintyOf(fix.shape)),
            current && uncertaintyChange(say, current.fix, fix),
          )}{' '}
          {isWide(fix.shape) && <Badge tone="caution">{say('where.wide')}</Badge>}
        </p>
        {words && <p>{words}</p>}
        <p className="muted">
          <FixAge {...preview} />
        </p>
      </div>
      <Decide call={call} report={report.id} />
      {fix.shape.kind === 'unplottable' && <Flag tone="danger">{whyUnplottable(say, fix.shape)}</Flag>}
    </div>
  );
}

/** What came of the last rebid, unless that is the preview itself. */
function RebidOutcome({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const { call, lastRebid } = picture;
  const failed = failedLocate(call);
  if (failed) return <QueryProgress query={failed} />;
  if (!lastRebid) return null;
  if (lastRebid.state !== 'answered') return <QueryProgress query={lastRebid} />;
  const answer = call.reports.findLast(
    ({ answers, decided }) => answers === lastRebid.id && decided?.by !== 'station',
  );
  if (!answer || answer.id === call.preview) return null;
  const shape = fixOf(answer)?.fix.shape;
  const address = answer.via && addressAlone(answer.record);
  if (address && answer.id === call.inForce) return <p className="muted">{say('update.result.address')}</p>;
  if (address || (shape && shape.kind !== 'unplottable')) {
    const { decision, decided, id } = answer;
    const displaced = wasAdopted(answer) && id !== call.inForce;
    return call.preview ? null : (
      <p className="muted">
        {say(`update.result.${displaced ? 'displaced' : decision}`)}{' '}
        {decided?.elsewhere &&
          decided.by !== 'station' &&
          say('update.decidedBy', { who: colleagueWords(say, decided.by) })}
      </p>
    );
  }
  const { phase2 } = answer.record;
  return (
    <Flag tone="caution">
      <strong>{say('update.failed')}</strong> {shape && unplottableWords(say, shape)}
      {phase2?.kind === 'error' && line(errorAdvice(say, phase2), errorAsReceived(say, phase2))}
    </Flag>
  );
}

/** A rebid's result waits here, beside the location in force (CRTC ESRE0062 section 4.3.3). */
export function LocationUpdate({ picture }: { readonly picture?: CallPicture }): ReactNode {
  const say = useSay();
  const { preview, addressPreview, current, lastRebid } = picture ?? {};
  const replaying = useReplaying();
  const waiting = preview ?? addressPreview;
  const asker = picture?.call.rebids.find(
    ({ id, elsewhere }) => elsewhere && id === waiting?.report.answers,
  )?.by;
  const older = picture && waiting && compareAge(waiting.report, reportInForce(picture.call)) < 0;
  return (
    <section
      className="panel update"
      aria-label={say(replaying ? 'replay.update' : 'update.title')}
      data-preview={!!waiting}
    >
      <header>
        <h2 className="label">{say('update.title')}</h2>
        {waiting && <Badge tone="note">{say('update.preview')}</Badge>}
        {asker && (
          <span className="muted asker">{say('update.askedBy', { who: colleagueWords(say, asker) })}</span>
        )}
        {older && <Badge tone="caution">{say('update.older')}</Badge>}
      </header>
      {picture && preview && (
        <Preview key={preview.report.id} call={picture.call.key} preview={preview} current={current} />
      )}
      {picture && addressPreview && (
        <AddressPreview key={addressPreview.report.id} call={picture.call.key} {...addressPreview} />
      )}
      {picture && <RebidOutcome picture={picture} />}
      {!waiting && !lastRebid && !(picture && failedLocate(picture.call)) && (
        <p className="muted">{say('update.idle')}</p>
      )}
    </section>
  );
}
