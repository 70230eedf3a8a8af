/** Names that were typed with commas between them. */
export function readNameList(typed: string): string[] {
  return typed
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
}
