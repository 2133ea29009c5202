import { expect, test } from 'vitest';
import { shortcutOf } from '../../../renderer/keys/read-key.ts';

const press = (key, code, more) =>
  shortcutOf({ key, code, altKey: true, getModifierState: () => false, ...more });

test.each([
  ['Caps Lock', 'R', 'KeyR', 'Alt+R'],
  ['a letter on AZERTY', 'a', 'KeyQ', 'Alt+A'],
  ['a digit on AZERTY', '&', 'Digit1', 'Alt+1'],
  ['a full stop that macOS turns into another sign', '≥', 'Period', 'Alt+.'],
  ['a sign where QWERTY has a letter', ',', 'KeyM', 'Alt+,'],
  ['Option on macOS', '®', 'KeyR', 'Alt+R'],
  ['the keypad’s plus', '+', 'NumpadAdd', 'Alt+='],
])('a key is known by what is printed on it: %s', (_, key, code, shortcut) => {
  expect(press(key, code)).toBe(shortcut);
});

test.each([
  ['a bare letter', 'r', 'KeyR', { altKey: false }],
  ['AltGr', '€', 'KeyE', { getModifierState: (name) => name === 'AltGraph' }],
  ['AltGr as Windows reports it', '@', 'Digit2', { ctrlKey: true }],
  ['an accent typed by its number', '2', 'Numpad2', {}],
  ['closing the window', 'F4', 'F4', {}],
])('%s is left alone', (_, key, code, more) => {
  expect(press(key, code, more)).toBeUndefined();
});
