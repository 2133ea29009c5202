import { expect, it } from 'vitest';
import { recordFields } from '../../../renderer/call/record-fields.ts';
import { circle, civic, device, HOME, person } from '../../shared/pidf/documents.ts';
import { recordOf } from '../../shared/pidf/read.ts';
import { speaking } from '../../support/speaking.ts';

const say = speaking('en');

it('lists the room and method of a location, and apart from it each one that is not in force', () => {
  const record = recordOf(person(circle()), device(civic({ ...HOME, ROOM: 'B' }), 'Wiremap'));
  const groups = Object.fromEntries(
    recordFields(say, record).map(({ title, fields }) => [title, Object.fromEntries(fields)]),
  );
  expect(groups[say('where.civic')]).toMatchObject({ Room: 'B', Method: 'Wiremap' });
  expect(groups['Also sent, not in force (1)']).toMatchObject({
    'Place in the message': 'person p',
    [say('field.coordinates')]: expect.stringContaining('45.42'),
    Method: 'Manual',
  });
});
