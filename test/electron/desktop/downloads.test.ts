import { EventEmitter } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { saveDownloads } from '../../../electron/desktop/downloads.ts';

const folder = mkdtempSync(join(tmpdir(), 'ali-downloads-'));
afterAll(() => rmSync(folder, { recursive: true }));
vi.mock('electron', () => ({ app: { getPath: () => folder } }));

function desktop() {
  const session = new EventEmitter();
  function begin(name, url = 'blob:ali-console://app/1') {
    const item = Object.assign(new EventEmitter(), {
      getURL: () => url,
      getFilename: () => name,
      setSavePath: vi.fn(),
      preventDefault: vi.fn(),
      cancel: () => item.emit('done', {}, 'cancelled'),
    });
    session.emit('will-download', item, item);
    return item;
  }
  return { begin, downloaded: saveDownloads(session) };
}

test('an export is saved beside an earlier one of its name, and never over it', async () => {
  const { begin, downloaded } = desktop();
  writeFileSync(join(folder, 'calls.csv'), '');
  const item = begin('calls.csv');
  expect(item.setSavePath).toHaveBeenCalledWith(join(folder, 'calls-2.csv'));
  item.emit('done', {}, 'completed');
  expect(await downloaded('calls.csv')).toBe(true);
});

test.each(['done', 'updated'])(
  'a write that fails with "%s" is owned up to, and can be tried again',
  async (event) => {
    const { begin, downloaded } = desktop();
    const outcome = downloaded('calls.kml');
    begin('calls.kml').emit(event, {}, 'interrupted');
    expect(await outcome).toBe(false);
    begin('calls.kml').emit('done', {}, 'completed');
    expect(await downloaded('calls.kml')).toBe(true);
  },
);

test('nothing but an export that the page made is saved', async () => {
  const { begin, downloaded } = desktop();
  for (const item of [begin('calls.exe'), begin('../calls.csv'), begin('calls.csv', 'ali-console://app/x')]) {
    expect(item.preventDefault).toHaveBeenCalled();
    expect(item.setSavePath).not.toHaveBeenCalled();
  }
  expect(await downloaded('calls.exe')).toBe(false);
});
