import { memo, type ReactNode } from 'react';
import type { Notice } from '../../shared/calls/call.ts';
import type { Alarm, FailureCause } from '../../shared/journal/entry.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag, Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { line, timeOfDay } from '../text/quantities.ts';

const MAX_NOTICES = 20;

type Words = readonly [headline: string, detail: string];

const OTHER_LISTENERS = ['telephony', 'cad', 'health'] as const;

/** A listener's name starts with its setting's. Only a link's failure keeps the ALIs out. */
function cannotListen(name: string): 'cannot-listen' | `cannot-listen.${(typeof OTHER_LISTENERS)[number]}` {
  const other = OTHER_LISTENERS.find((each) => name.startsWith(`${each} `));
  return other ? `cannot-listen.${other}` : 'cannot-listen';
}

function linkFailing(say: Say, cause: FailureCause): string {
  if (cause === 'certificate') return say('alarm.link-failing.certificate');
  return say(
    cause === 'timeout' || cause === 'unreachable' ? 'alarm.link-failing' : 'alarm.link-failing.garbled',
  );
}

function alarmWords(say: Say, alarm: Alarm): Words {
  switch (alarm.kind) {
    case 'cannot-listen':
      return [say(`alarm.${cannotListen(alarm.link)}`, { address: alarm.address }), alarm.cause];
    case 'certificate-unusable':
      return [say('alarm.certificate-unusable'), line(alarm.file, alarm.cause)];
    case 'link-failing':
      return [linkFailing(say, alarm.cause), line(alarm.link, alarm.detail)];
    case 'journal-failing':
      return [say('alarm.journal-failing'), alarm.cause];
    case 'retention-failing':
      return [say('alarm.retention-failing'), alarm.cause];
    case 'disk-low':
      return [say('alarm.disk-low'), say('alarm.disk-low.free', { number: alarm.megabytes })];
    case 'journal-damaged':
    case 'settings-unusable':
    case 'sent-invalid':
      return [say(`alarm.${alarm.kind}`), alarm.detail];
  }
}

/** Damage is done and will not clear by itself. Every other alarm stands for as long as its cause. */
function dismissibleId(alarm: Alarm): string | undefined {
  return alarm.kind === 'journal-damaged' ? alarm.id : undefined;
}

function noticeWords(say: Say, notice: Notice): Words {
  switch (notice.kind) {
    case 'alert':
      return [say('notice.alert'), line(notice.text, notice.flaws && say('notice.flawed'))];
    case 'unreadable': {
      const times = notice.count > 1 && say('notice.times', { number: notice.count });
      return [say('notice.unreadable'), line(say(`unreadable.${notice.cause}`), times)];
    }
    case 'skipped':
    case 'missed-overflow':
      return [say(`notice.${notice.kind}`, { number: notice.count }), say(`notice.${notice.kind}.advice`)];
  }
}

/** Above the map, which gives way, so that no notice covers or moves the caller's record. */
export const Alerts = memo(function Alerts(): ReactNode {
  const say = useSay();
  const alarms = useView((view) => view.alarms);
  const notices = useView((view) => view.notices);
  const { send, refusal } = useSender();
  const keyedAlarm = notices.length === 0 && alarms.map(dismissibleId).find(Boolean);
  const earlier = notices.length - MAX_NOTICES;
  return (
    <section className="alerts" aria-label={say('alerts.title')} aria-live="assertive">
      {alarms.map((alarm) => {
        const [headline, detail] = alarmWords(say, alarm);
        const id = dismissibleId(alarm);
        const flag = (
          <Flag key={headline + detail} tone={alarm.kind === 'disk-low' ? 'caution' : 'danger'}>
            <strong>{headline}</strong> ({detail})
          </Flag>
        );
        if (id === undefined) return flag;
        return (
          <div key={id} className="notice">
            {flag}
            <SingleClick
              {...(id === keyedAlarm && keyed('dismiss'))}
              act={() => send({ type: 'dismiss', notice: id })}
            >
              {say('alerts.dismiss')}
            </SingleClick>
          </div>
        );
      })}
      {notices
        .slice(-MAX_NOTICES)
        .toReversed()
        .map((notice, index) => {
          const [headline, detail] = noticeWords(say, notice);
          return (
            <div key={notice.id} className="notice">
              <Flag tone="caution">
                <strong>{headline}</strong> {line(timeOfDay(say, notice.raised.at), detail)}
              </Flag>
              <SingleClick
                {...(index === 0 && keyed('dismiss'))}
                act={() => send({ type: 'dismiss', notice: notice.id })}
              >
                {say('alerts.dismiss')}
              </SingleClick>
            </div>
          );
        })}
      {earlier > 0 && <p className="muted">{say('alerts.more', { number: earlier })}</p>}
      <Refused refusal={refusal} />
    </section>
  );
});
