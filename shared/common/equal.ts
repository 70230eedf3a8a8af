import { ownValue } from './own-value.ts';

type Fields = Record<string, unknown>;

/** Whether two JSON values are the same. A missing key equals an undefined one. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isEqual(ownValue(a as Fields, key), ownValue(b as Fields, key)));
}
