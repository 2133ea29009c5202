import { expect, test } from 'vitest';
import { withRow } from './table.ts';

const page = (...rows) => ['| Figure | Value |', '| - | - |', ...rows, '', '| soak | Method |'].join('\n');

test('a figure that is taken again replaces its row', () => {
  expect(withRow(page('| a   | 1 |', '| b | 2 |'), ['a', '3'])).toBe(page('| a | 3 |', '| b | 2 |'));
});

test('a new figure ends the table, and leaves other tables alone', () => {
  expect(withRow(page('| a | 1 |'), ['soak', '2'])).toBe(page('| a | 1 |', '| soak | 2 |'));
});

test('a page without the table is refused', () => {
  expect(() => withRow('# Performance', ['a', '1'])).toThrow('no table');
});
