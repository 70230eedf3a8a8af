import { UserError } from '../../common/errors.ts';
import { nameKey, uniqueName } from '../../common/text/names.ts';
import { add, remove, update, type Change } from '../../project/edits/changes.ts';
import { findRow } from '../../project/lookup.ts';
import { newRow, type NamedOverlay, type Project } from '../../project/model.ts';
import type { Overlay } from './overlay.ts';

const MAX_NAME_LETTERS = 200;

/** An unnamed overlay is numbered by its position among all, so naming one renumbers no other. */
export function namesOf(rows: readonly (NamedOverlay | undefined)[]): string[] {
  const given = rows.flatMap((row) => row?.name ?? []);
  return rows.map((row, index) => row?.name ?? uniqueName(`Overlay ${index + 1}`, given, '-'));
}

function isSameName(a: string, b: string): boolean {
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

/** An empty name restores the default name. */
export function renameOverlay(
  project: Project,
  overlays: readonly Overlay[],
  overlay: Overlay,
  text: string,
): Change[] {
  const name = text.trim();
  const row = findRow(project, 'overlays', overlay.rowId);
  if (name === '') return row ? [remove('overlays', row)] : [];
  if (name.length > MAX_NAME_LETTERS)
    throw new UserError(`A name can have at most ${MAX_NAME_LETTERS} letters. Shorten it.`);
  if (overlays.some((other) => other !== overlay && isSameName(other.name, name)))
    throw new UserError(`Two overlays cannot both be called "${name}". Choose another name.`);
  // The name may still be stored for an overlay that no longer appears. That row is removed.
  const stale = project.overlays.filter((other) => other !== row && isSameName(other.name, name));
  return [
    ...stale.map((other) => remove('overlays', other)),
    row
      ? update('overlays', row, { name })
      : add('overlays', newRow('overlays', { name, likeness: overlay.likeness })),
  ];
}
