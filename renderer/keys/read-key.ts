/** What a press of a key means to the console. */

export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'altKey' | 'ctrlKey' | 'metaKey' | 'getModifierState'
>;

/** The window's own keys, and those that open a drop-down list. */
const LEFT_TO_THE_SYSTEM = new Set(['F4', 'Tab', 'Space', 'ArrowDown', 'ArrowUp']);
const SIGNS: Readonly<Record<string, string>> = {
  Equal: '=',
  Minus: '-',
  Period: '.',
  Comma: ',',
  Semicolon: ';',
  Slash: '/',
};

/** Windows reports AltGr as Ctrl and Alt, and types an accent from Alt and the digits of the keypad. */
function isTyping(press: KeyPress): boolean {
  return press.ctrlKey || press.getModifierState('AltGraph') || /^Numpad\d$/.test(press.code);
}

/** The letter on the key. Its place decides only when Alt turns it into another sign, as on macOS. */
function labelOf({ key, code }: KeyPress): string {
  if (key === '+') return '=';
  if (/^[a-z\d=-]$/i.test(key)) return key.toUpperCase();
  if (code.startsWith('Digit')) return code.replace('Digit', '');
  return /^[ -~]$/.test(key) ? key : (SIGNS[code] ?? code.replace('Key', ''));
}

/** The press as `aria-keyshortcuts` spells it, or nothing when the console must leave it alone. */
export function shortcutOf(press: KeyPress): string | undefined {
  if (!press.altKey || press.metaKey || isTyping(press) || LEFT_TO_THE_SYSTEM.has(press.code))
    return undefined;
  return `Alt+${labelOf(press)}`;
}
