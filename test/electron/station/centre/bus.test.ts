import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { centreForTest, joinWorkstation, untilJoined } from '../../../support/joined.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const statusOf = (workstation) => expect.poll(() => workstation.view().centre);

describe('joining the centre', () => {
  it('works alone with no setting', async () => {
    expect((await startWorkstation()).view().centre).toEqual({ kind: 'alone', cause: 'no-setting' });
  });

  it('works alone while the servers are away, and joins again by itself', async () => {
    const centre = await centreForTest();
    const desk = await joinWorkstation(centre, 'desk-17');
    expect(desk.view().centre).toMatchObject({ kind: 'joined', member: 'desk-17' });
    await centre.kill();
    await statusOf(desk).toMatchObject({ kind: 'alone', cause: 'unreachable' });
    await centre.start();
    await untilJoined(desk);
  });

  it('is refused with a wrong password, and joins once the file is mended', async () => {
    const centre = await centreForTest();
    const credentials = `${centre.folder}/wrong.json`;
    writeFileSync(credentials, '{"user": "desk-17", "password": "not the one"}');
    const desk = await startWorkstation({ psap: { ...centre.psap('desk-17'), credentials } });
    await statusOf(desk).toMatchObject({ kind: 'alone', cause: 'refused' });
    writeFileSync(credentials, readFileSync(centre.psap('desk-17').credentials));
    await untilJoined(desk);
  });
});
