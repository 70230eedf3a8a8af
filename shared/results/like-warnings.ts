/** Who a warning is about, as in "P03: " or "P03, trial 2: ". */
const SUBJECT = /^[^\s:]+(?:, \w+ \S+)?: /;
const NAME_OR_NUMBER = /"[^"]*"|\d+(?:[.,:]\d+)*/g;

/** Groups the warnings that differ only in their subject, quoted names and numbers. */
export function groupLikeWarnings(warnings: readonly string[]): string[][] {
  const wordingOf = (warning: string) =>
    warning.replace(SUBJECT, '').replaceAll(NAME_OR_NUMBER, '#');
  return [...Map.groupBy(new Set(warnings), wordingOf).values()];
}
