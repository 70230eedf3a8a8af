/** Excel calls a workbook damaged if a cell holds more. */
export const MAX_CELL_CHARACTERS = 32_767;

/** In xlsx, `_x000D_` stands for a carriage return, which XML would lose. Text can look so too. */
const NEEDS_ESCAPE = /_(?=x[0-9a-fA-F]{4}_)|\r/g;

function escapeCharacter(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** Text as a workbook stores it. Text that is too long is cut, and ends with "…". */
export function sheetText(text: string): string {
  const fitting =
    text.length > MAX_CELL_CHARACTERS
      ? `${text.slice(0, MAX_CELL_CHARACTERS - 1).toWellFormed()}…`
      : text;
  return fitting.replaceAll(NEEDS_ESCAPE, escapeCharacter);
}
