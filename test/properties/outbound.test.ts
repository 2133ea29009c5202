import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settingsSchema } from '../../electron/station/settings/schema.ts';
import { loadXmlChecker } from '../../electron/station/xml-checker.ts';
import { newsOf } from '../../shared/aqs/inbound.ts';
import { writeMessage } from '../../shared/aqs/outbound.ts';
import { queryOf } from '../../shared/aqs/query.ts';
import { connect, expire, leave, receive } from '../../shared/aqs/session.ts';
import { decide } from '../../shared/calls/decide.ts';
import { MINUTE } from '../../shared/time.ts';
import { read } from '../shared/aqs/read.ts';
import * as ali from '../support/messages.ts';
import { MemoryDesk, origin } from './memory-desk.ts';
import { holds } from './seeded.ts';

const checker = await loadXmlChecker();
const newId = () => 'W0A1B2C3D4E-1';
const anyText = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.constantFrom(ali.BOUNDARY, ']]>', 'x'.repeat(3000)),
);

function expectValid(message) {
  const xml = writeMessage(message, ali.START);
  expect(checker.check(xml), xml).toEqual({ wellFormed: true, problems: [] });
  expect(xml).not.toContain(ali.BOUNDARY);
}

const whole = fc.oneof(
  fc
    .oneof(fc.stringMatching(/^\d{1,2}(\.\d{1,3}){0,4}$/), anyText)
    .map((version) => ali.sessionOpen({ version })),
  anyText.map((id) => ali.response(ali.wireline(), { id })),
  anyText.map((id) => ali.alert('Test', { id })),
  fc.constantFrom(ali.sessionOpen(), ali.sessionOk(), ali.ok(), ali.goingOutOfService()),
  anyText.map((text) => `<Unknown ID="${text}">${text}</Unknown>`),
);
const inbound = fc.oneof(
  whole,
  fc.tuple(whole, fc.nat(400)).map(([text, length]) => text.slice(0, length)),
);

test('whatever an ALI sends, all that we answer is valid by our schemas', () =>
  holds(
    fc.property(fc.array(inbound, { maxLength: 6 }), fc.boolean(), (texts, quits) => {
      let session = connect(0);
      for (const text of texts) {
        const step = receive(session, read(text), 0, newId);
        step.send.forEach(expectValid);
        session = step.session;
      }
      (quits ? leave(session, 0, newId) : expire(session, newId)).send.forEach(expectValid);
    }),
    80,
  ));

test('whatever the record, the position and the typing, every request is valid by our schemas', () => {
  const usual = fc.stringMatching(/^90255501\d\d$/);
  const number = fc.oneof({ weight: 3, arbitrary: usual }, fc.stringMatching(/^[\d ()+-]{1,24}$/), anyText);
  const position = fc.oneof(fc.constantFrom('*', '17'), fc.stringMatching(/^[\dA-Za-z]{1,20}$/));
  const seat = position.filter((each) => settingsSchema.shape.position.safeParse(each).success);
  const kinds = new Set();
  holds(
    fc.property(
      seat,
      fc.record({ number, esrd: number, position: fc.oneof(position, anyText) }),
      (seat, fields) => {
        const desk = new MemoryDesk();
        desk.start(seat);
        desk.record({ type: 'link-up', ...origin('a') });
        desk.record({
          type: 'received',
          ...origin('a'),
          news: newsOf(read(ali.response(ali.fix(ali.phase1(fields))))),
        });
        const call = desk.board.calls[0]?.key;
        desk.record({ type: 'action', action: { kind: 'take', call } });
        desk.advance(MINUTE);
        for (const command of [
          { type: 'rebid', call },
          { type: 'look-up', number: fields.number, reason: 'Open line' },
        ]) {
          const { request } = decide(desk.board, command, newId());
          if (request) expectValid({ type: 'Request', query: queryOf(request) });
          kinds.add(request?.kind);
        }
      },
    ),
    80,
  );
  expect([...kinds]).toEqual(expect.arrayContaining(['rebid', 'look-up']));
});
