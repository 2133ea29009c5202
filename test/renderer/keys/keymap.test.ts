import { expect, test } from 'vitest';
import { KEYS } from '../../../renderer/keys/keymap.ts';

test('no two actions share a key', () => {
  const byKey = Map.groupBy(Object.keys(KEYS), (action) => KEYS[action]);
  expect([...byKey.values()].filter((actions) => actions.length > 1)).toEqual([]);
});
