import {
  usualOnsetMs,
  segmentResultsOfGroup,
  type FoundOverlay,
  type SegmentAppearance,
} from '../../../shared/analyses/overlays/overlay.ts';
import { findStored, groupPictures } from '../../../shared/analyses/overlays/recognise.ts';
import { isBlank } from '../../../shared/analyses/overlays/template.ts';
import { coveredMs } from '../../../shared/common/math/time-ranges.ts';
import { readRgb } from '../../media/images/open-image.ts';
import { cachePath, ensureValue } from '../../project/cache.ts';
import type { Workspace } from '../../project/workspace.ts';
import { picturePath } from './pictures.ts';

/** After this long, an overlay has finished fading in and moving. */
const SETTLED_MS = 700;

/** Prefers settled, then sharp, then long-shown pictures. The order of recordings has no effect. */
function bestFirst(seen: readonly SegmentAppearance[]): string[] {
  const ranked = seen
    .map((each) => ({ ...each, shownMs: coveredMs(each.segmentGaze.counted) }))
    .sort(
      (a, b) =>
        Math.min(b.shownMs, SETTLED_MS) - Math.min(a.shownMs, SETTLED_MS) ||
        b.sharpness - a.sharpness ||
        b.shownMs - a.shownMs ||
        (a.picture < b.picture ? -1 : 1),
    );
  return [...new Set(ranked.map(({ picture }) => picture))];
}

/** Groups appearances into overlays, in the order in which they usually appear. */
export async function findOverlays(
  { folder, project }: Workspace,
  seen: readonly SegmentAppearance[],
): Promise<FoundOverlay[]> {
  if (seen.length === 0) return [];
  const pictures = bestFirst(seen);
  const read = (picture: string) => readRgb(picturePath(folder, picture));
  // Decisions are looked up afterwards, so that none of them changes how the pictures are grouped.
  const groups = await ensureValue(cachePath(folder, 'overlays', pictures), () =>
    groupPictures(pictures, read),
  );
  const stored = project.overlays.map(({ likeness }) => likeness);
  const indices = await ensureValue(cachePath(folder, 'named', [pictures, stored]), () =>
    findStored(groups, stored, read),
  );
  const marked = new Set(seen.filter(({ isMarked }) => isMarked).map(({ picture }) => picture));
  return groups
    .map((group, index) => ({
      rowId: project.overlays[indices[index]!]?.id ?? null,
      picture: group.members[0]!.key,
      likeness: group.likeness,
      segmentResults: segmentResultsOfGroup(group, seen),
      isBlank: isBlank(group.likeness) && !group.members.some(({ key }) => marked.has(key)),
    }))
    .sort((a, b) => usualOnsetMs(a.segmentResults) - usualOnsetMs(b.segmentResults));
}
