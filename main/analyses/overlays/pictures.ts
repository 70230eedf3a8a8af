import path from 'node:path';
import type { Appearance } from '../../../shared/analyses/overlays/appearances.ts';
import type { SegmentAppearance } from '../../../shared/analyses/overlays/overlay.ts';
import { rectHeight, rectWidth } from '../../../shared/common/math/geometry.ts';
import { firstIndexWhere } from '../../../shared/common/math/search.ts';
import { setupOf } from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { toVideoRect, type ScreenLayout } from '../../../shared/vision/screen/screen-layout.ts';
import { writePng } from '../../media/images/render-picture.ts';
import type { VideoInfo } from '../../media/video/probe.ts';
import { readFrames } from '../../media/video/read-frames.ts';
import { cacheFolder, cachePath, ensureFile } from '../../project/cache.ts';
import { loadVideoInfo, openVideo } from '../../project/derived.ts';
import { loadScreenPicture } from '../../project/tracks.ts';
import type { Workspace } from '../../project/workspace.ts';

/** The colour of the placeholder picture when there is no video. */
const BLANK_GREY = 225;

export function picturePath(folder: string, picture: string): string {
  return path.join(cacheFolder(folder), picture);
}

interface OpenVideo {
  file: string;
  video: VideoInfo;
  layout: ScreenLayout;
}

async function openSourceVideo(
  workspace: Workspace,
  recording: Recording,
  trackedLayout: ScreenLayout | undefined,
): Promise<OpenVideo | undefined> {
  if (!recording.video) return undefined;
  const video = await loadVideoInfo(workspace, recording);
  const screen = screenOf(setupOf(workspace.project, recording).calibration);
  const layout = trackedLayout ?? {
    screen,
    picture: await loadScreenPicture(workspace, recording),
  };
  return { file: await openVideo(workspace, recording), video, layout };
}

/** In screen pixels, whatever the video's size. */
async function readPicture(
  source: OpenVideo | undefined,
  { atMs, rect }: Appearance,
): Promise<RgbImage> {
  const size = { width: rectWidth(rect), height: rectHeight(rect) };
  const pixels = new Uint8Array(size.width * size.height * 3).fill(BLANK_GREY);
  if (!source) return { ...size, pixels };

  const { frameTimesMs } = source.video;
  const next = firstIndexWhere(frameTimesMs.length, (index) => frameTimesMs[index]! > atMs + 0.5);
  await readFrames({
    ...source,
    crop: toVideoRect(source.layout, rect),
    size,
    colour: true,
    // Seeking gives the next frame, which at a variable rate can be long after the overlay.
    atMs: Math.max(0, (frameTimesMs[next - 1] ?? 0) - 1),
    onFrame: (frame) => pixels.set(frame),
  });
  return { ...size, pixels };
}

/** Crops an appearance's picture from the video. */
export async function cachePicture(
  workspace: Workspace,
  recording: Recording,
  appearance: Appearance,
  trackedLayout: ScreenLayout | undefined,
): Promise<Pick<SegmentAppearance, 'picture' | 'sharpness'>> {
  const source = await openSourceVideo(workspace, recording, trackedLayout);
  const layout = source?.layout;
  const inputs = [
    recording.video?.sha256,
    layout?.picture,
    layout?.screen,
    appearance.atMs,
    appearance.rect,
  ];
  const file = cachePath(workspace.folder, 'overlay', inputs, '.png');
  await ensureFile(file, async (output) =>
    writePng({ ...(await readPicture(source, appearance)), channels: 3 }, output),
  );
  return {
    picture: path.basename(file),
    sharpness: layout ? Math.min(1, rectWidth(layout.picture) / layout.screen.width) : 0,
  };
}
