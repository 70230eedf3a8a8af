// Tracks a video against one page image, also where it shows a version of that page.
import os from 'node:os';
import { joinTimeRanges, lengthMs, type TimeRange } from '../../shared/common/math/time-ranges.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import { makeCalibration } from '../../shared/screen-map/calibration/calibration.ts';
import { findVisits } from '../../shared/screen-map/scroll/video-track.ts';
import { withVersions, type TrackedVersion } from '../../shared/screen-map/scroll/with-versions.ts';
import { rowsFindingOf, viewportFound } from '../../shared/vision/discovery/find-rows.ts';
import { findLayout, type Layout } from '../../shared/vision/layout/layout.ts';
import { offPageTimeRanges } from '../../shared/vision/tracking/retracking.ts';
import { isVersion } from '../../shared/vision/versions/kinship.ts';
import { matchVersion } from '../../shared/vision/versions/match-version.ts';
import { coverOf, differingVisits, showsPageToo } from '../../shared/vision/versions/signs.ts';
import { splitByZoom } from '../../shared/vision/versions/split-by-zoom.ts';
import { fromRgb, saveImage } from '../media/images/open-image.ts';
import { probeVideo } from '../media/video/probe.ts';
import { claimPartial, discardPartial } from '../system/files/partials.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from './compose-pages.ts';
import { detectShotsIn, findMovingScreen, layoutOf } from './detect-shots.ts';
import { gatherVideos } from './gather-videos.ts';
import { readLayout } from './read-layout.ts';
import type { TrackRequest } from './track-request.ts';
import { trackVideo, type TrackResult } from './track-video.ts';

/** A shorter time without the page is a page that loads, or a waiting screen. */
const MIN_OFF_PAGE_MS = 3000;

async function footageOf(
  request: TrackRequest,
  { geometry, calibration }: TrackResult,
  isFound: boolean,
) {
  const { videoFile: file } = request;
  const video = await probeVideo(file);
  if (isFound)
    return { file, video, layout: { screen: geometry.screen, picture: geometry.picture } };
  const screen = request.calibration && calibration ? geometry.screen : request.screen;
  const stated = request.screenInVideo ?? request.calibration?.screen_in_video;
  const { picture } = await findMovingScreen({ file, video, screen, stated });
  return { file, video, layout: layoutOf(picture, screen) };
}

/** Stitches the pages that these time ranges show, and returns the calibration that was used. */
async function stitchWithin(
  request: TrackRequest,
  track: TrackResult,
  timeRanges: TimeRange[],
  onPage: (image: RgbImage, visits: TimeRange[]) => Promise<void>,
) {
  const isFound = findVisits(track).length > 0;
  const footage = await footageOf(request, track, isFound);
  const known = request.calibration ?? (isFound ? track.calibration : undefined) ?? undefined;
  const shots = await detectShotsIn(footage, { calibration: known, timeRanges }, () => {});
  const found = known ? undefined : viewportFound(rowsFindingOf(shots), shots.screen);
  const calibration = known ?? (found && makeCalibration(shots.screen, found, null));
  if (!calibration) return undefined;
  const gathered = await gatherVideos({ calibration, size: shots.size, videos: [shots.shots] });
  const pages = gathered.pages.filter(({ kind }) => kind === 'page');
  await composePages(
    [footage],
    gathered.viewport,
    pages,
    async (whole, index) => {
      for (const { image, visits } of splitByZoom(whole, pages[index]!))
        await onPage(image, visits);
    },
    () => {},
  );
  return calibration;
}

/** `imageScale` is used if the video does not show the page's own image. */
export async function trackWithVersions(
  request: TrackRequest,
  imageScale: number,
  progress: Progress,
): Promise<TrackResult> {
  const track = await trackVideo(request, progress);
  const visits = findVisits(track);
  const differing = differingVisits(track);
  const offPage = offPageTimeRanges(track).filter(
    (range) => lengthMs(range) >= MIN_OFF_PAGE_MS || visits.length === 0,
  );
  const timeRanges = joinTimeRanges([...differing, ...offPage], MIN_OFF_PAGE_MS);
  if (timeRanges.length === 0) return track;

  const pageScale = visits.length > 0 ? track.imageScales[0]! : imageScale;
  const found: { file: string; version: TrackedVersion; visits: TimeRange[] }[] = [];
  let page: Layout | undefined;
  try {
    const calibration = await stitchWithin(request, track, timeRanges, async (image, own) => {
      const cover = coverOf(own, differing);
      if (cover === 'part') return;
      const layout = findLayout(image);
      page ??= await readLayout(request.pageFiles[0]!, pageScale);
      const match = matchVersion(layout, page);
      if (!isVersion(layout, page, match, { isTracked: cover === 'most' })) return;
      const file = claimPartial(os.tmpdir(), '.png');
      found.push({
        file,
        visits: own,
        version: { id: String(found.length), pageIndex: 0, map: match.map, pageScale },
      });
      await saveImage((await fromRgb(image)).png({ compressionLevel: 1 }), file);
    });
    if (found.length === 0) return track;
    const onVersions = found.flatMap((each) => each.visits);
    const images = showsPageToo(visits, onVersions)
      ? [{ file: request.pageFiles[0]!, version: undefined }, ...found]
      : found;
    const again = await trackVideo(
      { ...request, calibration, pageFiles: images.map(({ file }) => file) },
      progress,
    );
    return withVersions(
      again,
      images.map(({ version }) => version),
      1,
    );
  } finally {
    for (const { file } of found) discardPartial(file);
  }
}
