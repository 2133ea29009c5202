import { expect, test } from 'vitest';
import { ask, dial, receive, wake } from '../../../shared/aqs/dialling-session.ts';

const hear = ({ session }, message, now = 0) => receive(session, { flaws: [], ...message }, now, () => 'W1');
const typesOf = ({ send }) => send.map(({ type }) => type);
const open = (terms) => hear(dial('0.1', 0), { type: 'SessionOpenResponse', status: 'Ok', ...terms });
const GOING = { type: 'Advisory', advisoryType: 'GoingOutOfService' };

test('an ALI that keeps naming other versions gets three offers', () => {
  const refuse = (step, version) =>
    hear(step, { type: 'SessionOpenResponse', status: 'VersionMismatch', version });
  const third = refuse(refuse(dial('0.1', 0), undefined), '1.5');
  expect(third.session.offered).toEqual(['0.1', '1.4', '1.5']);
  expect(refuse(third, '1.6')).toMatchObject({ session: { phase: 'closed' }, send: [], down: 'refused' });
});

test('the ALI may open the session itself, and close it', () => {
  const opened = hear(dial('0.1', 0), { type: 'SessionOpenRequest', version: '1.0', intervalSeconds: 5 });
  expect(typesOf(opened)).toEqual(['SessionOpenResponse', 'SessionOk']);
  expect(opened.session).toMatchObject({ phase: 'open', version: '1.0', deadline: 5000 });
  expect(hear(opened, { type: 'SessionCloseRequest' })).toMatchObject({
    send: [{ type: 'SessionCloseResponse' }],
    down: 'closed',
  });
});

test.each([
  [0, 10_000],
  [0.0001, 100],
  [1e12, 3_600_000],
])('an interval of %d s is taken as %d ms', (intervalSeconds, deadline) => {
  expect(open({ intervalSeconds }).session.deadline).toBe(deadline);
});

test('GoingOutOfService closes at once with nothing outstanding, and otherwise when the query times out', () => {
  expect(typesOf(hear(open(), GOING))).toEqual(['Ok', 'SessionCloseRequest']);
  const draining = hear(ask(open({ intervalSeconds: 100 }).session, { id: 'Q1' }, 0), GOING);
  const receipt = {
    type: 'Response',
    inResponseTo: 'Q1',
    record: { status: { code: 'Ok' }, service: 'unknown' },
  };
  const { session } = hear(draining, receipt);
  expect(session).toMatchObject({ phase: 'draining', deadline: 60_000 });
  expect(wake(session, 60_000)).toMatchObject({
    send: [{ type: 'SessionCloseRequest' }],
    failed: [{ answers: 'Q1', cause: 'timeout' }],
  });
});
