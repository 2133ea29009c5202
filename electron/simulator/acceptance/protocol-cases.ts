/** What BID-0013 expects of a workstation, apart from the rebid timer. */
import { formatNumber } from '../../../shared/ali/telephone.ts';
import { BOUNDARY } from '../../../shared/aqs/framing.ts';
import { SECOND } from '../../../shared/time.ts';
import { bareRecord, lookUp, planCall } from '../calls.ts';
import { SUBSCRIBERS } from '../places.ts';
import { response, sessionOk, sessionOpenRequest } from '../provider-messages.ts';
import { type Bench, HEARTBEAT, seconds } from './bench.ts';
import { ANSWER_DEADLINE } from './probe.ts';
import { awaitPress, fieldFaults, PRESS_TIME } from './requests.ts';

export async function openSessions(bench: Bench): Promise<void> {
  await bench.openPair();
  await bench.watch(HEARTBEAT.interval * (HEARTBEAT.missedLimit + 1));
  bench.judge(
    'Both sessions stay open on heartbeats alone',
    bench.links.length === 2,
    `${bench.links.length} open`,
  );
}

export async function otherVersion(bench: Bench): Promise<void> {
  const request = sessionOpenRequest(HEARTBEAT.interval, HEARTBEAT.missedLimit);
  const probe = bench.dial();
  const heard = await probe.exchange(
    request.replace('version="1.4"', 'version="9.0"'),
    ({ kind }) => kind === 'opened',
  );
  const status = heard?.message.kind === 'opened' ? heard.message.status : (probe.lost ?? 'no answer');
  bench.judge('Version 9.0 gets VersionMismatch within 2 s', status === 'VersionMismatch', status);
}

export async function silentAli(bench: Bench): Promise<void> {
  // Not the defaults, to show that the workstation keeps to the terms that the ALI sets.
  const terms = { interval: 3 * SECOND, missedLimit: 2 };
  const limit = terms.interval * terms.missedLimit;
  const probe = await bench.open(terms);
  const { lastSentAt } = probe;
  await bench.watch(limit + ANSWER_DEADLINE, () => probe.lost !== undefined);
  const farewell = probe.heard.find(
    ({ message }) => message.kind === 'advisory' && message.type === 'GoingOutOfService',
  );
  const silence = farewell && farewell.at - lastSentAt;
  bench.judge(
    `GoingOutOfService comes after ${seconds(limit)} of silence`,
    silence !== undefined && Math.abs(silence - limit) <= ANSWER_DEADLINE,
    silence === undefined ? 'none came' : `after ${seconds(silence)}`,
  );
  bench.judge('The workstation closes the connection', probe.lost !== undefined);
}

export async function repeatedRecord(bench: Bench): Promise<void> {
  const { record } = planCall('wireline', bench.answering);
  for (const probe of await bench.openPair()) {
    const envelope = probe.envelope();
    const xml = response(envelope, record);
    for (const what of ['Response', 'resent Response']) await bench.transact(probe, what, xml, envelope.id);
  }
  bench.hangUpLater(record);
  const number = record.callbackNumber ?? '';
  await bench.ask(`There is one live call from ${formatNumber(number)}, with its address`, {
    kind: 'one-call',
    number,
  });
}

export async function splitMessage(bench: Bench): Promise<void> {
  const probe = await bench.open();
  probe.write(sessionOk() + BOUNDARY.slice(0, 10));
  await bench.watch(SECOND);
  probe.write(BOUNDARY.slice(10));
  const answer = await probe.expect(({ kind }) => kind === 'ok');
  bench.judge('A message whose boundary comes in two parts gets its Ok', answer !== undefined);
}

export async function unreadableMessage(bench: Bench): Promise<void> {
  const probe = await bench.open();
  const { record } = planCall('wireline', bench.answering);
  const envelope = probe.envelope();
  const xml = response(envelope, record);
  const answer = (await probe.exchange(xml.slice(0, xml.length / 2), () => true))?.message;
  const seen = answer?.kind === 'advisory' ? answer.type : (answer?.kind ?? 'no answer');
  bench.judge('Half a Response gets an UnreadableMessage Advisory', seen === 'UnreadableMessage', seen);
  await bench.transact(probe, 'resent Response', xml, envelope.id);
  bench.hangUpLater(record);
}

export async function teardown(bench: Bench): Promise<void> {
  const [first, second] = await bench.openPair();
  await bench.leave(first);
  await bench.transact(second, 'SessionOk', sessionOk());
  await bench.open();
  bench.judge('One ALI leaves and dials again, and the other stays', bench.links.length === 2);
}

export async function alertAdvisory(bench: Bench): Promise<void> {
  const text = 'SIMULATED ALERT FOR ACCEPTANCE';
  await bench.openPair();
  await bench.advise({ type: 'Alert', text });
  await bench.ask(`The screen shows the alert "${text}"`, { kind: 'alert', text });
  bench.tell('Dismiss the alert.', { kind: 'dismiss' });
}

export async function reverseAli(bench: Bench): Promise<void> {
  const [{ number, customerName }] = SUBSCRIBERS;
  await bench.openPair();
  bench.tell(`Look up ${formatNumber(number)} in Reverse ALI, giving "test" as the reason.`, {
    kind: 'look-up',
    number,
  });
  const press = (await awaitPress(bench, 0, PRESS_TIME)) ?? bench.giveUp('The lookup reaches the ALI');
  const faults = fieldFaults(press, { type: 'Manual', number, position: bench.setting.position });
  bench.judge('The Request is Manual, with an ID, the number and the position', !faults, faults || undefined);
  for (const record of faults ? [bareRecord('RequestRefused')] : [bareRecord('Ok', number), lookUp(number)]) {
    for (const { probe, request } of press)
      await bench.respond(probe, { ...record, position: request.position }, request.id);
  }
  if (!faults)
    await bench.ask(`Reverse ALI shows the record of ${customerName}`, { kind: 'listing', number });
}

export async function missedCall(bench: Bench): Promise<void> {
  const { record } = planCall('missed', bench.answering);
  const number = record.callbackNumber ?? '';
  await bench.openPair();
  await bench.push(record);
  await bench.ask(`${formatNumber(number)} is listed once as a missed call`, { kind: 'missed', number });
  bench.tell('Mark that missed call as handled. Do not call it back.', { kind: 'mark-handled' });
}
