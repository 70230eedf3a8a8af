import { appearancesOf } from '../../../shared/analyses/overlays/appearances.ts';
import type { SegmentAppearance } from '../../../shared/analyses/overlays/overlay.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import { needsVideo } from '../../../shared/project/segment-settings.ts';
import { segmentInfosOf } from '../../../shared/results/segment-result.ts';
import { cachePath, ensureValue, isCached, writePacked } from '../../project/cache.ts';
import {
  correctionInputs,
  openUnlessOpen,
  type Opened,
  type OpenOptions,
} from '../../project/open-segments.ts';
import type { Workspace } from '../../project/workspace.ts';
import { cachePicture, picturePath } from './pictures.ts';

function canShowOverlays(recording: Recording, segments: readonly Segment[]): boolean {
  const fixes = segments.flatMap(({ partFixes }) => partFixes);
  return needsVideo(recording, segments) || fixes.some(({ layer }) => layer === 'overlay');
}

async function findAppearances(workspace: Workspace, recording: Recording, opened: Opened) {
  const { track, planned } = opened;
  const found = [];
  for (const { segment, plan, ownStartMs } of planned) {
    for (const appearance of appearancesOf(opened, plan, ownStartMs, track?.detections ?? [])) {
      found.push({
        segmentId: segment.id,
        segmentGaze: appearance.segmentGaze,
        isMarked: appearance.isMarked,
        ...(await cachePicture(workspace, recording, appearance, track?.geometry)),
      });
    }
  }
  return found;
}

/** Every appearance of an overlay in these segments. */
export async function loadAppearances(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  options: OpenOptions = {},
): Promise<SegmentAppearance[]> {
  if (!canShowOverlays(recording, segments)) return [];
  const { folder, project } = workspace;
  const inputs = [correctionInputs(project, recording, segments), recording.video?.sha256];
  const file = cachePath(folder, 'showings', inputs);
  const find = async () =>
    findAppearances(
      workspace,
      recording,
      await openUnlessOpen(workspace, recording, segments, options),
    );

  let found = await ensureValue(file, find);
  if (!found.every(({ picture }) => isCached(picturePath(folder, picture)))) {
    found = await find();
    await writePacked(file, found);
  }
  const segmentInfos = segmentInfosOf(project, recording);
  return found.map((each) => ({ ...each, ...segmentInfos.get(each.segmentId)! }));
}
