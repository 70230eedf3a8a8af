import { boundsOf, moveAoi } from '../../aois/aoi.ts';
import { moveRect, xywhOf, type Point, type Size } from '../../common/math/geometry.ts';
import { listSome, plural } from '../../common/text/names.ts';
import type { FixedBundle } from '../../correction/fixed-areas.ts';
import { hasPagePosition } from '../../screen-map/part.ts';
import { pageSize } from '../lookup.ts';
import { SEGMENT_TABLES, type Page, type Project, type Segment } from '../model.ts';
import { versionsOfPage } from '../versions.ts';
import { update } from './changes.ts';

/** How far the content of a box of the old image has moved. Undefined if the new one lacks it. */
export type MoveOf = (box: Point & Size) => Point | undefined;

const SCREENFUL_ROWS = 600;

/** How far the content of the screen at this scroll position has moved down. */
function rowsMoved(page: Page, scrollY: number, moveOf: MoveOf): number {
  return moveOf({ x: 0, y: scrollY, width: pageSize(page).width, height: SCREENFUL_ROWS })?.y ?? 0;
}

/** A rule's scroll positions move with the content, as the top of the page does in a merge. */
function moveRule(page: Page, rule: NonNullable<FixedBundle['when']>, moveOf: MoveOf) {
  const { scroll_min: min, scroll_max: max } = rule;
  if (min === undefined && max === undefined) return rule;
  const rows = rowsMoved(page, Math.max(0, min ?? 0), moveOf);
  const from = min ?? (rows >= SCREENFUL_ROWS ? 0 : undefined);
  return {
    ...rule,
    ...(from !== undefined && { scroll_min: from + rows }),
    ...(max !== undefined && { scroll_max: max + rows }),
  };
}

/** The page's AOIs and fixed areas, each moved with its content. `lost` names those left in place. */
export function moveMarks(page: Page, moveOf: MoveOf) {
  const lost: string[] = [];
  function moved(name: string, box: Point & Size): Point {
    const move = moveOf(box);
    if (!move) lost.push(name);
    return move ?? { x: 0, y: 0 };
  }
  const aois = page.aois.map((aoi) => {
    const { x, y } = moved(`"${aoi.name}"`, boundsOf(aoi));
    return moveAoi(aoi, x, y);
  });
  const fixedAreas = page.fixedAreas.map((bundle, index) => ({
    ...bundle,
    ...(bundle.when && { when: moveRule(page, bundle.when, moveOf) }),
    areas: bundle.areas.map((area) => {
      const { x, y } = moved(`fixed area ${index + 1}`, xywhOf(area.page));
      return { ...area, page: moveRect(area.page, x, y) };
    }),
  }));
  return { aois, fixedAreas, lost };
}

/** Fixes and the starting scroll refer to positions in the image, so they move too. */
export function moveFixes(page: Page, segment: Segment, moveOf: MoveOf) {
  const fixes = segment.fixes.map((fix) => ({
    ...fix,
    scrollY: Math.max(0, fix.scrollY + rowsMoved(page, fix.scrollY, moveOf)),
  }));
  const partFixes = segment.partFixes.map((fix) => {
    const move = hasPagePosition(fix)
      ? moveOf(xywhOf(moveRect(fix.rect, fix.shiftX, fix.shiftY)))
      : undefined;
    return { ...fix, shiftX: fix.shiftX + (move?.x ?? 0), shiftY: fix.shiftY + (move?.y ?? 0) };
  });
  const { startingScrollY: startY } = segment;
  const startingScrollY = startY && Math.max(0, startY + rowsMoved(page, startY, moveOf));
  return { fixes, partFixes, startingScrollY };
}

/** Whether a recording shows a version of the page. */
export function showsVersion(project: Project, page: Page, recordingId: string): boolean {
  return versionsOfPage(project, page.id).some(({ recording }) => recording.id === recordingId);
}

export function replaceImageOf(project: Project, page: Page, image: Partial<Page>, moveOf: MoveOf) {
  const { aois, fixedAreas, lost } = moveMarks(page, moveOf);
  const changes = SEGMENT_TABLES.flatMap((table) =>
    project[table]
      .filter(
        ({ pageId, fixes, partFixes, startingScrollY }) =>
          pageId === page.id && fixes.length + partFixes.length + startingScrollY > 0,
      )
      // Fixes on a version refer to its image, which stays as it is.
      .filter(({ recordingId }) => !showsVersion(project, page, recordingId))
      .map((segment) => update(table, segment, moveFixes(page, segment, moveOf))),
  );
  const count = aois.length + fixedAreas.flatMap(({ areas }) => areas).length - lost.length;
  return {
    fields: { ...image, aois, fixedAreas },
    changes,
    notes: count > 0 ? [`${plural(count, 'area')} moved with the content.`] : [],
    warnings:
      lost.length > 0
        ? [
            `The new image of "${image.name ?? page.name}" lacks the content of ${listSome(lost)}. They were not moved. Check their positions.`,
          ]
        : [],
  };
}
