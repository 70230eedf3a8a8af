const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_NAME_LETTERS = 40;

/** Makes a file name that is safe on every system. Accents are kept. */
export function safeFileName(name: string): string {
  const letters = name.normalize('NFC').replaceAll(/[^\p{L}\p{M}\p{N}_-]+/gu, '-');
  // Most systems allow 255 bytes, and two names go into some files' names.
  const limit = /[\u0800-\uffff]/.test(letters) ? MAX_NAME_LETTERS / 2 : MAX_NAME_LETTERS;
  const safe =
    Array.from(letters)
      .slice(0, limit)
      .join('')
      .replaceAll(/^-+|-+$/g, '') || 'unnamed';
  return WINDOWS_DEVICE.test(safe) ? `${safe}_` : safe;
}

/**
 * The key by which names are compared. It ignores letter case, as Windows and macOS disks do. It
 * also ignores whether "ü" is one character or, as in a Mac's file names, two.
 */
export function nameKey(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Adds a number where needed. */
export function uniqueName(name: string, taken: Iterable<string>, separator = ' '): string {
  const used = new Set(Array.from(taken, nameKey));
  let unique = name;
  for (let number = 2; used.has(nameKey(unique)); number++) unique = `${name}${separator}${number}`;
  return unique;
}

/** A stored name has at most 200 characters, and this leaves room for the number of `uniqueName`. */
export function shortName(name: string): string {
  return name.slice(0, 190);
}

export function uniqueNames(names: readonly string[], separator: string): string[] {
  const unique: string[] = [];
  for (const name of names) unique.push(uniqueName(name, unique, separator));
  return unique;
}

let collator: Intl.Collator | undefined;

/** P2 before P10. The locale is fixed, so that exports are the same on every computer. */
export function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b);
}

export function baseName(file: string): string {
  return file.split(/[\\/]/).at(-1)!;
}

export function stemOf(file: string): string {
  return baseName(file).replace(/(?<=.)\.[^.]+?(\.gz)?$/i, '');
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of a list, and how many more there are. */
export function listSome(items: readonly string[], shown = 8): string {
  return (
    items.slice(0, shown).join(', ') +
    (items.length > shown ? ` and ${items.length - shown} more` : '')
  );
}

export function listNames(items: readonly { name: string }[]): string {
  return listSome(items.map(({ name }) => name));
}

export function shorten(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A name from the code or a file, such as `aoi_summary` or `scrollLagMs`, as words without its unit. */
export function nameInWords(name: string): string {
  return name
    .replaceAll(/(?<=[a-z])(?=[A-Z])|_/g, ' ')
    .toLowerCase()
    .replace(/ (ms|s|mm|px|hz|db|ppm)$/, '')
    .replaceAll(/\baoi(?=s?\b)/g, 'AOI');
}
