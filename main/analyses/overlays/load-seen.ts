import type { Seen } from '../../../shared/analyses/overlays/overlay.ts';
import { hasFixations, showingsOf } from '../../../shared/analyses/overlays/showings.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import { needsVideo } from '../../../shared/project/segment-settings.ts';
import type { Progress } from '../../files/read-file.ts';
import { cachePath, ensureValue, isCached, writePacked } from '../../project/cache.ts';
import { loadGaze } from '../../project/derived.ts';
import { correctionInputs, openSegments, viewingOf } from '../../project/open-segments.ts';
import type { Workspace } from '../../project/workspace.ts';
import { cachePicture, picturePath } from './pictures.ts';

type Opened = Awaited<ReturnType<typeof openSegments>>;

function canShowOverlays(recording: Recording, segments: readonly Segment[]): boolean {
  const fixes = segments.flatMap(({ partFixes }) => partFixes);
  return needsVideo(recording, segments) || fixes.some(({ layer }) => layer === 'overlay');
}

async function findShowings(workspace: Workspace, recording: Recording, opened: Opened) {
  const { data, track, planned } = opened;
  const found = [];
  for (const { segment, plan } of planned) {
    for (const showing of showingsOf(data, plan, track?.sightings ?? [])) {
      found.push({
        segmentId: segment.id,
        looks: showing.looks,
        hasFixations: hasFixations(data, plan),
        ...(await cachePicture(workspace, recording, showing, track?.geometry)),
      });
    }
  }
  return found;
}

/** Every showing of an overlay in these segments. `opened` spares opening them again. */
export async function loadSeen(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  { opened, progress }: { opened?: Opened; progress?: Progress } = {},
): Promise<Seen[]> {
  if (!canShowOverlays(recording, segments)) return [];
  const { folder, project } = workspace;
  const inputs = [correctionInputs(project, recording, segments), recording.video?.sha256];
  const file = cachePath(folder, 'showings', inputs);
  const open = async () =>
    openSegments(workspace, recording, segments, await loadGaze(workspace, recording), progress);
  const find = async () => findShowings(workspace, recording, opened ?? (await open()));

  let found = await ensureValue(file, find);
  if (!found.every(({ picture }) => isCached(picturePath(folder, picture)))) {
    found = await find();
    await writePacked(file, found);
  }
  return found.map((each) => ({ ...each, ...viewingOf(recording, each.segmentId, each.looks) }));
}
