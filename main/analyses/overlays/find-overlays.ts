import { namesOf } from '../../../shared/analyses/overlays/names.ts';
import {
  usualOnsetMs,
  segmentResultsOfGroup,
  type Overlay,
  type SegmentAppearance,
} from '../../../shared/analyses/overlays/overlay.ts';
import { findStored, groupPictures } from '../../../shared/analyses/overlays/recognise.ts';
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

/** Groups appearances into named overlays, in the order in which they usually appear. */
export async function findOverlays(
  { folder, project }: Workspace,
  seen: readonly SegmentAppearance[],
): Promise<Overlay[]> {
  if (seen.length === 0) return [];
  const pictures = bestFirst(seen);
  const read = (picture: string) => readRgb(picturePath(folder, picture));
  // Names are looked up afterwards, so that naming an overlay never changes a number.
  const groups = await ensureValue(cachePath(folder, 'overlays', pictures), () =>
    groupPictures(pictures, read),
  );
  const stored = project.overlays.map(({ likeness }) => likeness);
  const indices = await ensureValue(cachePath(folder, 'named', [pictures, stored]), () =>
    findStored(groups, stored, read),
  );
  const found = groups
    .map((group, index) => ({
      row: project.overlays[indices[index]!],
      picture: group.members[0]!.key,
      likeness: group.likeness,
      segmentResults: segmentResultsOfGroup(group, seen),
    }))
    .sort((a, b) => usualOnsetMs(a.segmentResults) - usualOnsetMs(b.segmentResults));
  const names = namesOf(found.map(({ row }) => row));
  return found.map(({ row, ...overlay }, index) => ({
    ...overlay,
    name: names[index]!,
    rowId: row?.id ?? null,
  }));
}
