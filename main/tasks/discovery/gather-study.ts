import { giveWay } from '../../../shared/common/give-way.ts';
import { maxBy } from '../../../shared/common/math/statistics.ts';
import { cutTo, totalMs, type TimeRange } from '../../../shared/common/math/time-ranges.ts';
import { calibrationOf, getRow } from '../../../shared/project/lookup.ts';
import { makeCalibration, viewportOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { agreeOnRows, rowsFindingOf } from '../../../shared/vision/discovery/find-rows.ts';
import type { VideoShots } from '../../../shared/vision/discovery/shot.ts';
import { cachePath, ensureValue } from '../../project/cache.ts';
import { loadGaze, loadVideoInfo, openVideo } from '../../project/derived.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';
import type { Footage } from '../../vision/picked-frames.ts';
import { detectShots } from '../../vision/detect-shots.ts';
import { gatherVideos } from '../../vision/gather-videos.ts';

/** A recording's video, or time ranges of it. */
export interface Excerpt {
  recordingId: string;
  timeRanges?: TimeRange[];
  /** The time ranges to search, within `timeRanges`. Shots outside them are left out. */
  wanted?: TimeRange[];
  /** Those of them in which a known page was tracked, but may be a version. */
  differing?: TimeRange[];
}

const MIN_WANTED_MS = 250;

export async function loadShots(
  workspace: Workspace,
  { recordingId, timeRanges }: Excerpt,
  progress: Progress = () => {},
): Promise<VideoShots> {
  const { folder, project } = workspace;
  const recording = getRow(project, 'recordings', recordingId);
  const calibration = calibrationOf(project, recording);
  const statedScreen = calibration ? undefined : (await loadGaze(workspace, recording)).screen;
  const [file, video] = [
    await openVideo(workspace, recording),
    await loadVideoInfo(workspace, recording),
  ];
  const inputs = [
    recording.video!.sha256,
    calibration && { ...calibration, scroll_pixels: null },
    statedScreen,
    timeRanges,
  ];
  return ensureValue(cachePath(folder, 'survey', inputs), () =>
    detectShots({ file, video, calibration, statedScreen, timeRanges }, progress),
  );
}

/** The largest set of videos with one screen and one viewport. Only those can be stitched together. */
async function chooseVideos(workspace: Workspace, excerpts: readonly Excerpt[]) {
  const { project } = workspace;
  const all = [];
  for (const excerpt of excerpts) {
    await giveWay();
    const survey = await loadShots(workspace, excerpt);
    const { screen, picture, size } = survey;
    const calibration = calibrationOf(project, getRow(project, 'recordings', excerpt.recordingId));
    const key = JSON.stringify([screen, calibration && viewportOf(calibration)]);
    const finding = calibration ? undefined : rowsFindingOf(survey);
    all.push({ excerpt, layout: { screen, picture }, size, calibration, key, finding });
  }
  const largestGroup = maxBy(Map.groupBy(all, ({ key }) => key).values(), ({ length }) => length)!;
  const {
    calibration: given,
    layout: { screen },
  } = largestGroup[0]!;
  if (given) return { chosen: largestGroup, calibration: given };
  const { viewport, hasIt } = agreeOnRows(
    largestGroup.map(({ finding }) => finding!),
    screen,
  );
  const calibration = makeCalibration(screen, viewport, null);
  return { chosen: largestGroup.filter((_, index) => hasIt[index]), calibration };
}

/** The pages that these excerpts show. Video indexes refer to `recordingIds` and `footage`. */
export async function gatherStudy(
  workspace: Workspace,
  excerpts: readonly Excerpt[],
  isOnePage = false,
) {
  const { chosen, calibration } = await chooseVideos(workspace, excerpts);
  async function* videos() {
    for (const { excerpt } of chosen) {
      const { shots } = await loadShots(workspace, excerpt);
      const { wanted } = excerpt;
      yield shots.filter((shot) => !wanted || totalMs(cutTo(wanted, [shot])) >= MIN_WANTED_MS);
    }
  }
  const footage: Footage[] = [];
  for (const { excerpt, layout } of chosen) {
    const recording = getRow(workspace.project, 'recordings', excerpt.recordingId);
    const file = await openVideo(workspace, recording);
    footage.push({ file, video: await loadVideoInfo(workspace, recording), layout });
  }
  return {
    ...(await gatherVideos({ calibration, size: chosen[0]!.size, videos: videos(), isOnePage })),
    footage,
    calibration,
    recordingIds: chosen.map(({ excerpt }) => excerpt.recordingId),
  };
}
