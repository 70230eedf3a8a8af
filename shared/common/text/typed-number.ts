// Numbers and ranges as people type them. Cells of files are read by table/numbers.ts instead,
// because a file has one decimal mark throughout, and a typed number has no such context.

/** The value, or else a message that says why the text was refused. */
export type Typed<Value> = Value | string;

export function isRefusal(typed: unknown): typed is string {
  return typeof typed === 'string';
}

export interface NumberLimits {
  min?: number;
  max?: number;
  isWhole?: boolean;
}

export const NOT_A_NUMBER = 'Type a number.';
const NOT_A_RANGE = 'Type two numbers, such as -0.5 to 2.';

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** The first group is the thousands mark, which must differ from the decimal mark. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([ ',.])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;

/** Replaces the spaces, minus signs and digits of word processors and input methods. */
export function plainCharacters(typed: string): string {
  return typed
    .replaceAll(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll(/[\u2010-\u2014\u2212]/g, '-')
    .replaceAll('\u2019', "'")
    .replaceAll(/\s+/g, ' ')
    .trim();
}

function withoutGrouping(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const mark = GROUPED.exec(text)?.[1];
  return mark && text.replaceAll(mark, '');
}

export function readNumber(typed: string, limits: NumberLimits = {}): Typed<number> {
  const { min = -Infinity, max = Infinity, isWhole } = limits;
  const text = plainCharacters(typed);
  if (AMBIGUOUS_COMMA.test(text)) {
    const asDecimal = Number(text.replace(',', '.'));
    return `${text} has two meanings. Type ${text.replace(',', '')} or ${asDecimal}.`;
  }
  const value = Number(withoutGrouping(text)?.replace(',', '.'));
  if (!Number.isFinite(value)) return NOT_A_NUMBER;
  if (isWhole && !Number.isInteger(value)) return 'Type a whole number.';
  if (value < min) return `At least ${min}.`;
  return value > max ? `At most ${max}.` : value;
}

export type NumberRange = [from: number, to: number];

/** In order of preference. A comma or a dash may also be part of a number, so they come last. */
const RANGE_SEPARATORS = [/to|\.{2,3}|…|;/i, /, /, /(?<=\d ?)-/, /,/];

export function readRange(typed: string, limits?: NumberLimits): Typed<NumberRange> {
  const text = plainCharacters(typed);
  const ends = RANGE_SEPARATORS.map((separator) => text.split(separator)).find(
    (parts) => parts.length > 1,
  );
  // In "1 -2", the dash may be a separator or a minus sign.
  const isUnclear = /^[^,]*\d -\d/.test(text);
  if (ends?.length !== 2 || isUnclear) return NOT_A_RANGE;
  const [from, to] = [readNumber(ends[0]!, limits), readNumber(ends[1]!, limits)];
  if (from === NOT_A_NUMBER || to === NOT_A_NUMBER) return NOT_A_RANGE;
  if (isRefusal(from)) return from;
  if (isRefusal(to)) return to;
  return to < from ? `The end (${to}) is before the start (${from}).` : [from, to];
}

export function formatRange([from, to]: readonly [number, number]): string {
  return `${from} to ${to}`;
}
