import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { circle, held, presence, tuple } from '../../shared/pidf/documents.ts';
import { ROOT } from '../../support/build.ts';
import { BOUNDARY, sessionOpen } from '../../support/messages.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

it('decode prints a line for each PIDF-LO, HELD or AQS document in a file', () => {
  const file = join(scratchFolder(), 'capture.xml');
  writeFileSync(
    file,
    [presence(tuple(circle())), sessionOpen(), held('error', '', 'code="timeout"')].join(BOUNDARY),
  );
  const { stdout, status } = spawnSync(process.execPath, [`${ROOT}electron/cli/main.ts`, 'decode', file], {
    encoding: 'utf8',
  });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { type: 'Presence', record: { phase2: { shape: { radius: 25 } } } },
    { type: 'SessionOpenRequest' },
    { type: 'HeldError', code: 'timeout' },
  ]);
  expect(status).toBe(0);
});
