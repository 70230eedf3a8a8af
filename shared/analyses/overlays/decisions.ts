// What the user decided about overlays: names, dismissals and merges. Each is stored with the
// overlay's likeness, so it is found again after every new search.
import { UserError } from '../../common/errors.ts';
import { add, remove, update, type Change } from '../../project/edits/changes.ts';
import { findRow } from '../../project/lookup.ts';
import { newRow, type NamedOverlay, type Project } from '../../project/model.ts';
import { isSameName, namesOf } from './names.ts';
import { joinedResults, type FoundOverlay, type Overlay } from './overlay.ts';

const MAX_NAME_LETTERS = 200;

/** A decision that was made after the search is known by its exact likeness. */
function rowOf(project: Project, { rowId, likeness }: FoundOverlay): NamedOverlay | undefined {
  const isSame = ({ likeness: own }: NamedOverlay) =>
    own.width === likeness.width && own.cells === likeness.cells;
  return findRow(project, 'overlays', rowId) ?? project.overlays.find(isSame);
}

/** The row that this one counts as. Merges are stored one step deep. */
function targetOf(project: Project, row: NamedOverlay): NamedOverlay {
  return findRow(project, 'overlays', row.mergedIntoId) ?? row;
}

/** The overlays as the user sees them, dismissed ones included. */
export function withDecisions(project: Project, all: readonly FoundOverlay[]): Overlay[] {
  const offered = all
    .map((found) => {
      const row = rowOf(project, found);
      return { found, row, target: row && targetOf(project, row) };
    })
    .filter(({ found, row }) => row || !found.isBlank);
  const names = namesOf(offered.map(({ target }) => target));
  const merged = Map.groupBy(offered, ({ found, target }) => target ?? found);
  return [...merged.values()].map((members) => {
    const main = members.find(({ row, target }) => row === target) ?? members[0]!;
    const { found, target } = main;
    const others = members.filter((member) => member !== main).map((member) => member.found);
    return {
      ...found,
      name: names[offered.indexOf(main)]!,
      rowId: target?.id ?? null,
      isDismissed: target?.isDismissed ?? false,
      mergedCount: project.overlays.filter((row) => row.mergedIntoId === target?.id).length,
      segmentResults: joinedResults(found, others),
    };
  });
}

export function withoutDismissed(overlays: readonly Overlay[]): Overlay[] {
  return overlays.filter(({ isDismissed }) => !isDismissed);
}

function decide(project: Project, overlay: Overlay, fields: Partial<NamedOverlay>): Change {
  const row = findRow(project, 'overlays', overlay.rowId);
  if (row) return update('overlays', row, fields);
  return add('overlays', newRow('overlays', { name: '', likeness: overlay.likeness, ...fields }));
}

function mergedInto({ overlays }: Project, { rowId }: Overlay): NamedOverlay[] {
  return overlays.filter(({ mergedIntoId }) => rowId !== null && mergedIntoId === rowId);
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
  if (name === '') {
    if (!row) return [];
    const isNeeded = row.isDismissed || overlay.mergedCount > 0;
    return [isNeeded ? update('overlays', row, { name }) : remove('overlays', row)];
  }
  if (name.length > MAX_NAME_LETTERS)
    throw new UserError(`A name can have at most ${MAX_NAME_LETTERS} letters. Shorten it.`);
  if (overlays.some((other) => other !== overlay && isSameName(other.name, name)))
    throw new UserError(`Two overlays cannot both be called "${name}". Choose another name.`);
  // An overlay that is merged, or no longer appears, may still have the name. It gives it up.
  const stale = project.overlays.filter((other) => other !== row && isSameName(other.name, name));
  const holdsMore = ({ id, isDismissed, mergedIntoId }: NamedOverlay) =>
    isDismissed || mergedIntoId || project.overlays.some((other) => other.mergedIntoId === id);
  return [
    ...stale.map((other) =>
      holdsMore(other) ? update('overlays', other, { name: '' }) : remove('overlays', other),
    ),
    decide(project, overlay, { name }),
  ];
}

export function setDismissed(project: Project, overlay: Overlay, isDismissed: boolean): Change[] {
  return overlay.isDismissed === isDismissed ? [] : [decide(project, overlay, { isDismissed })];
}

/** The overlay, and all that were merged into it, then count as the target. */
export function mergeOverlay(project: Project, overlay: Overlay, target: Overlay): Change[] {
  if (overlay === target)
    throw new UserError(`"${target.name}" cannot be merged into itself. Choose another overlay.`);
  if (target.isDismissed)
    throw new UserError(`"${target.name}" is dismissed. Restore it before you merge into it.`);
  const ofTarget = decide(project, target, { isDismissed: false });
  const fields = { mergedIntoId: ofTarget.id };
  return [
    ofTarget,
    decide(project, overlay, fields),
    ...mergedInto(project, overlay).map((row) => update('overlays', row, fields)),
  ];
}

export function separateOverlay(project: Project, overlay: Overlay): Change[] {
  return mergedInto(project, overlay).map((row) => update('overlays', row, { mergedIntoId: null }));
}
