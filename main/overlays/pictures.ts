import path from 'node:path';
import { screenOf } from '../../shared/calibration/calibration.ts';
import type { RgbImage } from '../../shared/calibration/find-viewport.ts';
import { rectHeight, rectWidth } from '../../shared/math/geometry.ts';
import { firstIndexWhere } from '../../shared/math/search.ts';
import type { Showing } from '../../shared/overlays/showings.ts';
import { setupOf } from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import {
  possibleLayouts,
  toVideoRect,
  type ScreenLayout,
} from '../../shared/tracking/screen-layout.ts';
import { writePng } from '../images/render-picture.ts';
import { cacheFolder, cachePath, isCached } from '../project/cache.ts';
import { loadVideoInfo, openVideo } from '../project/derived.ts';
import type { Workspace } from '../project/workspace.ts';
import { readFrames } from '../video/read-frames.ts';

/** What stands in for the picture where there is no video. */
const BLANK_GREY = 225;

export function picturePath(folder: string, picture: string): string {
  return path.join(cacheFolder(folder), picture);
}

/** In screen pixels, whatever the video's size. */
async function readPicture(
  workspace: Workspace,
  recording: Recording,
  { atMs, rect }: Showing,
  trackedLayout: ScreenLayout | undefined,
): Promise<RgbImage> {
  const size = { width: rectWidth(rect), height: rectHeight(rect) };
  const pixels = new Uint8Array(size.width * size.height * 3).fill(BLANK_GREY);
  if (!recording.video) return { ...size, pixels };

  const video = await loadVideoInfo(workspace, recording);
  const screen = screenOf(setupOf(workspace.project, recording).calibration);
  const { frameTimesMs } = video;
  const next = firstIndexWhere(frameTimesMs.length, (index) => frameTimesMs[index]! > atMs + 0.5);
  await readFrames({
    file: await openVideo(workspace, recording),
    video,
    crop: toVideoRect(trackedLayout ?? possibleLayouts(video, screen)[0]!, rect),
    size,
    colour: true,
    // Seeking gives the next frame, which at a variable rate can be long after the overlay.
    atMs: Math.max(0, (frameTimesMs[next - 1] ?? 0) - 1),
    onFrame: (frame) => pixels.set(frame),
  });
  return { ...size, pixels };
}

/** Cuts a showing's picture out of the video, and returns its name in the cache. */
export async function cachePicture(
  workspace: Workspace,
  recording: Recording,
  showing: Showing,
  trackedLayout: ScreenLayout | undefined,
): Promise<string> {
  const { calibration } = setupOf(workspace.project, recording);
  const place = [trackedLayout?.picture, screenOf(calibration), showing.atMs, showing.rect];
  const file = cachePath(workspace.folder, 'overlay', [recording.video?.sha256, place], '.png');
  if (!isCached(file)) {
    const picture = await readPicture(workspace, recording, showing, trackedLayout);
    await writePng({ ...picture, channels: 3 }, file);
  }
  return path.basename(file);
}
