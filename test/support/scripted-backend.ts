import { vi } from 'vitest';

/** A backend whose events a test makes, for testing what carries them. It answers a command with itself. */
export function scriptedBackend(first = { type: 'snapshot', view: { alarms: [] } }) {
  const listeners = new Set();
  return {
    listeners,
    first,
    subscribe(listener) {
      listeners.add(listener);
      listener(first);
      return () => listeners.delete(listener);
    },
    emit(event) {
      for (const listener of listeners) listener(event);
    },
    request: vi.fn(async (command) => ({ ok: true, value: command })),
    readMap: vi.fn(async () => ({ status: 404, headers: {}, body: 'no map' })),
    close: vi.fn(async () => undefined),
  };
}
