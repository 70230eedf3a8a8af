import type { PixelRect, Size } from '../../shared/common/math/geometry.ts';
import { viewportOf, type Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import type { ViewportRows } from '../../shared/vision/discovery/find-rows.ts';
import { gatherPages } from '../../shared/vision/discovery/gather-pages.ts';
import { Joiner } from '../../shared/vision/discovery/joiner.ts';
import type { Shot } from '../../shared/vision/discovery/shot.ts';
import { FrameStore } from './frame-store.ts';

interface VideosRequest {
  calibration: Calibration;
  /** Of a key view, in cells. */
  size: Size;
  /** The shots of each video. Only one video's need to be in memory at a time. */
  videos: AsyncIterable<readonly Shot[]> | Iterable<readonly Shot[]>;
  isOnePage?: boolean;
}

/** The pages that the shots of some videos show, and the viewport to stitch them from. */
export async function gatherVideos({ calibration, size, videos, isOnePage }: VideosRequest) {
  const [left, top, right, bottom] = viewportOf(calibration);
  const rows: ViewportRows = [top, Math.min(bottom, calibration.screen_height - 1)];
  const viewport: PixelRect = [left, top, Math.min(right, calibration.screen_width - 1), rows[1]];
  using store = new FrameStore(size.width * size.height);
  const joiner = new Joiner(size, rows, { isOnePage, store });
  let video = 0;
  for await (const shots of videos) await joiner.addVideo(video++, shots);
  return { pages: await gatherPages(joiner, rows), viewport };
}
