import { UserError } from '../../common/errors.ts';
import { nameKey, uniqueName } from '../../common/text/names.ts';
import type { NamedOverlay } from '../../project/model.ts';
import type { Overlay } from './overlay.ts';

/** An unnamed overlay is numbered by its position among all, so a decision renumbers no other. */
export function namesOf(rows: readonly (NamedOverlay | undefined)[]): string[] {
  const given = rows.flatMap((row) => row?.name ?? []);
  return rows.map((row, index) => row?.name || uniqueName(`Overlay ${index + 1}`, given, '-'));
}

export function isSameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

export function overlayByName(overlays: readonly Overlay[], name: string): Overlay {
  const overlay = overlays.find((each) => isSameName(each.name, name));
  if (overlay) return overlay;
  const names = overlays.slice(0, 20).map((each) => each.name);
  throw new UserError(
    `"${name}" is not among the project's overlays (${names.join(', ') || 'there are none'}).`,
  );
}
