import { screenOf } from '../../shared/screen-map/calibration/calibration.ts';
import type { FoundScreen } from '../../shared/vision/screen/choose.ts';
import type { NarrowPage } from '../../shared/vision/tracking/placement.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { findScreen } from './find-screen.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import { motionTest, pageTests } from './screen-tests.ts';
import type { TrackRequest } from './track-request.ts';

const PAGE_COLUMNS = 320;

/**
 * Finds the screen that shows the study's pages. The images are read only if needed and not given.
 */
export function findScreenByPages(
  request: TrackRequest,
  video: VideoInfo,
  readPages?: NarrowPage[],
): Promise<FoundScreen> {
  const { calibration, pageFiles } = request;
  return findScreen({
    file: request.videoFile,
    video,
    screen: calibration ? screenOf(calibration) : request.screen,
    stated: request.screenInVideo ?? calibration?.screen_in_video,
    async prepareTests() {
      if (pageFiles.length === 0) return { test: motionTest };
      const pages =
        readPages ??
        (await Promise.all(pageFiles.map((file) => readNarrowPage(file, PAGE_COLUMNS))));
      return pageTests(pages, calibration, request.screen);
    },
  });
}
