import { describe, expect, it, vi } from 'vitest';
import { SetUpBackend } from '../../../electron/launch/set-up-backend.ts';
import { scriptedBackend } from '../../support/scripted-backend.ts';

const START = { type: 'start-training' };

function setUp(problem) {
  const training = scriptedBackend();
  const start = vi.fn(async () => training);
  const backend = new SetUpBackend({ settingsFile: 'site.json', problem }, start);
  const events = [];
  const leave = backend.subscribe((event) => events.push(event));
  return { training, start, backend, events, leave };
}

describe('the set-up backend', () => {
  it('says why no station runs, and refuses everything but training', async () => {
    const { backend, events, start } = setUp('Bad.');
    expect(events).toEqual([{ type: 'set-up', settingsFile: 'site.json', problem: 'Bad.' }]);
    expect(await backend.request({ type: 'rebid', call: 'a' })).toEqual({ ok: false, refusal: 'wrong-mode' });
    expect(await backend.request(null)).toEqual({ ok: false, refusal: 'bad-command' });
    expect(start).not.toHaveBeenCalled();
  });

  it('starts training once, and hands it every screen and command', async () => {
    const { backend, events, start, training, leave } = setUp();
    expect(await Promise.all([backend.request(START), backend.request(START)])).toMatchObject([
      { ok: true },
      { ok: true },
    ]);
    expect(start).toHaveBeenCalledOnce();
    expect(events.map(({ type }) => type)).toEqual(['set-up', 'snapshot']);
    expect(await backend.request('passed on')).toEqual({ ok: true, value: 'passed on' });
    const late = vi.fn();
    backend.subscribe(late)();
    expect(late.mock.calls).toEqual([[training.first]]);
    leave();
    expect(training.listeners.size).toBe(0);
  });

  it('shows why training could not start, and can try again', async () => {
    const { backend, events, start } = setUp('Bad.');
    start.mockRejectedValueOnce(new Error('No room.'));
    expect(await backend.request(START)).toEqual({ ok: false, refusal: 'unavailable' });
    expect(events.at(-1).problem).toBe('Bad. No room.');
    expect((await backend.request(START)).ok).toBe(true);
  });

  it('closes training that was still starting', async () => {
    const { backend, training } = setUp();
    await Promise.all([backend.request(START), backend.close()]);
    expect(training.close).toHaveBeenCalledOnce();
  });
});
