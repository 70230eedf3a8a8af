export type DecimalMark = '.' | ',';

const MISSING = /^(|na|n\/a|#n\/a|<na>|nan|-nan|null|none|undefined|\.|-|'-)$/i;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d+)?$/,
};
/** "1.234" and "1,234" are ambiguous: the mark may separate decimals or thousands. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export function isMissingText(text: string): boolean {
  return MISSING.test(text);
}

function withPlainSigns(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace('\u2212', '-')
    .replaceAll(/[\u00a0\u202f]/g, ' ')
    .replaceAll('\u2019', "'");
}

/** NaN when the text is not a number under this decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const text = withPlainSigns(cell);
  let value = NaN;
  if (GROUPED[mark].test(text)) {
    const digits = text.replaceAll(mark === '.' ? /[, ']/g : /[. ']/g, '');
    value = Number(digits.replace(',', '.'));
  } else if (mark === ',' && WITH_COMMA.test(text)) {
    value = Number(text.replace(',', '.'));
  } else if (PLAIN.test(text)) {
    value = Number(text);
  }
  return Number.isFinite(value) ? value : NaN;
}

export function looksNumeric(text: string): boolean {
  return !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ','));
}

export function isReadableEitherWay(text: string): boolean {
  return EITHER_WAY.test(text);
}

/** The decimal mark that this cell proves, if any. */
export function markProvenBy(text: string): DecimalMark | undefined {
  if (isReadableEitherWay(text) || !/[.,]/.test(text) || !looksNumeric(text)) return undefined;
  const last = text.lastIndexOf('.') > text.lastIndexOf(',') ? '.' : ',';
  const isRepeated = text.indexOf(last) !== text.lastIndexOf(last);
  if (!isRepeated) return last;
  return last === '.' ? ',' : '.';
}

export function detectDecimalMark(cells: Iterable<string>): DecimalMark | undefined {
  const proofs = { '.': 0, ',': 0 };
  for (const cell of cells) {
    const mark = markProvenBy(cell);
    if (mark) proofs[mark]++;
  }
  if (proofs['.'] + proofs[','] === 0) return undefined;
  return proofs[','] > proofs['.'] ? ',' : '.';
}

/** For a single value, such as a variable. Its point or comma is read as the decimal mark. */
export function parseLoneNumber(text: string): number {
  return parseNumber(text.trim(), text.includes('.') ? '.' : ',');
}
