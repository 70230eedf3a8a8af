import path from 'node:path';

/** `name.png` as the first of three is `name_01-of-03.png`. A single part keeps its name. */
export function partName(file: string, index: number, count: number): string {
  if (count === 1) return file;
  const pad = (number: number) => String(number).padStart(Math.max(2, String(count).length), '0');
  const extension = path.extname(file);
  return `${file.slice(0, file.length - extension.length)}_${pad(index + 1)}-of-${pad(count)}${extension}`;
}
