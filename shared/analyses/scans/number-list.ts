import {
  isRefusal,
  readNumber,
  type NumberLimits,
  type Typed,
} from '../../common/text/typed-number.ts';

export interface ListLimits extends NumberLimits {
  count?: number;
}

/** Reads "1; 4; 16" or "1, 4, 16". A comma without a space separates only where it is no decimal mark. */
export function readNumberList(
  typed: string,
  { count, ...limits }: ListLimits = {},
): Typed<number[]> {
  const text = typed.trim();
  const splitsAtComma = !text.includes(';') && (limits.isWhole ?? count !== undefined);
  const parts = text === '' ? [] : text.split(splitsAtComma ? ',' : /;|, /);
  if (parts.length !== (count ?? parts.length))
    return `Type ${count} numbers, with semicolons between them.`;
  const numbers = parts.map((part) => readNumber(part, limits));
  return numbers.find(isRefusal) ?? (numbers as number[]);
}
