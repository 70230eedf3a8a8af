import path from 'node:path';

/** Windows' limit of 260 characters, less room for what a library adds, such as "-journal". */
const MAX_PLAIN_LENGTH = 240;

/** The whole path, in a form that programs other than Node can open on Windows however long it is. */
export function forOtherPrograms(file: string): string {
  const whole = path.resolve(file);
  return whole.length > MAX_PLAIN_LENGTH ? path.toNamespacedPath(whole) : whole;
}
