import { normaliseName } from '../../common/table/columns.ts';

/** Windows calls Page Down and Page Up "Next" and "Prior". */
const DIRECTIONS = new Map<string, 1 | -1>([
  ...['down', 'arrowdown', 'downarrow', 'pagedown', 'pgdn', 'next', 'end', 'space', 'spacebar'].map(
    (key) => [key, 1] as const,
  ),
  ...['up', 'arrowup', 'uparrow', 'pageup', 'pgup', 'prior', 'home'].map(
    (key) => [key, -1] as const,
  ),
]);
const OTHER_NAVIGATION = /^(left|right|arrowleft|arrowright|tab|enter|return|esc|escape|f5)$/;

function withoutModifiers(key: string): string {
  return normaliseName(key.replace(/^((control|ctrl|shift|alt|meta|cmd)\s*[+-]\s*)+/i, ''));
}

/** 1 for a key that scrolls a page down, -1 for up, 0 for any other. */
export function scrollDirectionOf(key: string): 1 | -1 | 0 {
  const name = withoutModifiers(key);
  if (name.startsWith('space') && /shift/i.test(key)) return -1;
  return DIRECTIONS.get(name) ?? 0;
}

/** Every other key may be part of a name or a password. */
export function isNavigationKey(key: string): boolean {
  return scrollDirectionOf(key) !== 0 || OTHER_NAVIGATION.test(withoutModifiers(key));
}
