import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readPlan } from '../../../../../electron/station/centre/server/plan.ts';
import { writeCentre } from '../../../../../electron/station/centre/server/write-centre.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';

const PLAN = { nodes: ['nats-1.example'], workstations: ['DESK-01'] };

function saved(content) {
  const file = join(scratchFolder(), 'plan.json');
  writeFileSync(file, Buffer.isBuffer(content) ? content : JSON.stringify({ ...PLAN, ...content }));
  return file;
}

describe('a plan', () => {
  it("takes the machines of the fleet's settings too, each once", async () => {
    const file = saved({ settings: 'settings.json', supervisors: [' Office.psap.example. ', 'desk-02'] });
    writeFileSync(
      join(dirname(file), 'settings.json'),
      '{"positions": {"desk-01": "1", "DESK-02": 2}, "links": []}',
    );
    expect(Object.fromEntries((await readPlan(file)).roles)).toEqual({
      'desk-01': 'workstation',
      'desk-02': 'supervisor',
      office_psap_example: 'supervisor',
      administrator: 'administrator',
    });
  });

  it('is read as Notepad saves it, with comments', async () => {
    const text =
      '\uFEFF{\r\n// Salle des opérations\r\n"nodes": ["nats-1.example"], "workstations": ["DESK-01",],\r\n}';
    expect(await readPlan(saved(Buffer.from(text, 'utf16le')))).toEqual(await readPlan(saved({})));
  });

  it.each([
    [{ nodes: ['a.example', 'b.example'] }, 'one node or three'],
    [{ nodes: ['a.example', 'A.example:4223', 'b.example'] }, 'on different hosts'],
    [{ nodes: ['a.example"\n'] }, 'must be a host'],
    [{ nodes: ['a.example:6222', 'b.example', 'c.example'] }, 'other than 6222'],
    [{ workstations: ['desk *'] }, 'must be a host name'],
    [{ workstations: ['../desk'] }, 'must be a host name'],
    [{ supervisors: ['Administrator'] }, 'not "administrator"'],
    [{ workstations: [] }, 'names no machine'],
    [{ supervisor: ['office'] }, '"supervisors"'],
    [{ storeGigabytes: 0 }, 'from 1'],
    [{ storeDir: 'nats' }, 'full path'],
    [{ certificates: '~/nats' }, 'full path'],
    [{ settings: 'absent.json' }, 'absent.json: no such file'],
  ])('is refused with %j', async (fault, words) => {
    await expect(readPlan(saved(fault))).rejects.toThrow(words);
  });
});

describe('the keys', () => {
  it('of version 1 still open, and keep every password', async () => {
    const file = saved({});
    const keys = readFileSync('test/fixtures/centre-keys-v1/keys.json', 'utf8');
    writeFileSync(join(dirname(file), 'keys.json'), keys);
    expect(await writeCentre(await readPlan(file), dirname(file))).toEqual({ keyed: [], removed: [] });
    expect(readFileSync(join(dirname(file), 'keys.json'), 'utf8')).toBe(keys);
  });

  it('are never replaced when they are damaged', async () => {
    const file = saved({});
    writeFileSync(join(dirname(file), 'keys.json'), '{"version": 1}');
    await expect(writeCentre(await readPlan(file), dirname(file))).rejects.toThrow(
      /damaged.*Put back a copy/,
    );
  });
});
