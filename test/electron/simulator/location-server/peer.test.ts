import { expect, onTestFinished, test, vi } from 'vitest';
import { startTraining } from '../../../../electron/simulator/training.ts';
import { findCall } from '../../../../shared/calls/call.ts';
import { presentCall } from '../../../../shared/calls/present.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

test('training places NG9-1-1 calls by value and by reference, and a rebid brings the next shape', async () => {
  const clock = new ManualClock();
  const training = await startTraining({ dataDir: scratchFolder(), clock, release: '0.0.0', language: 'en' });
  onTestFinished(() => training.close());
  function picture() {
    let view = {};
    training.subscribe((event) => {
      view = event.view ?? view;
    })();
    return presentCall(findCall(view, view.onScreen));
  }
  const place = (kind) => training.request({ type: 'training-call', network: 'ng911', kind });
  const shows = (expected) =>
    vi.waitFor(() => expect(picture()).toMatchObject(expected), { interval: 5, timeout: 5000 });
  await place('wireline');
  await shows({ site: { address: { room: '214' } } });
  await place('transferred');
  await shows({ current: { fix: { shape: { kind: 'ellipse' } } } });
  await place('wireless');
  await shows({ current: { fix: { shape: { kind: 'arc-band' } } } });
  clock.advance(35_000);
  expect(await training.request({ type: 'rebid', call: picture().call.key })).toMatchObject({ ok: true });
  await shows({ preview: { fix: { shape: { kind: 'ellipse' } } } });
});
