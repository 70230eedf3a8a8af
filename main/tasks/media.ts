import path from 'node:path';
import { sizeOf } from '../../shared/common/math/geometry.ts';
import { clamp } from '../../shared/common/math/statistics.ts';
import { middleMs } from '../../shared/common/math/time-ranges.ts';
import { getRow, shownPage, segmentsOf } from '../../shared/project/lookup.ts';
import { TILE_LEVELS, TILE_ROWS } from '../../shared/project/media.ts';
import type { Page } from '../../shared/project/model.ts';
import { fromRgb, readRgb, saveImage } from '../media/images/open-image.ts';
import { makeFilmstrip, makePlayableCopy } from '../media/video/previews.ts';
import { readFrames } from '../media/video/read-frames.ts';
import { cachePath, ensureFile, isCached } from '../project/cache.ts';
import {
  gazePath,
  loadGaze,
  loadImageWarnings,
  loadVideoInfo,
  openVideo,
} from '../project/derived.ts';
import { openSource } from '../project/sources.ts';
import { filmstripPath, loadScreenPicture, loadTrack, trackPath } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import type { RecordingRequest } from './from-video.ts';

/** By then a page has loaded, and is usually not scrolled yet. */
const STILL_AFTER_MS = 700;

// These return the path of a cached file, which the server then sends.

export async function gazeFile(request: RecordingRequest, progress: Progress): Promise<string> {
  const recording = getRow(request.project, 'recordings', request.recordingId);
  await loadGaze(request, recording, progress);
  return gazePath(request, recording);
}

export async function trackFile(request: RecordingRequest, progress: Progress): Promise<string> {
  const recording = getRow(request.project, 'recordings', request.recordingId);
  await loadTrack(request, recording, progress);
  return trackPath(request, recording);
}

const PREVIEWS = { copy: makePlayableCopy, filmstrip: makeFilmstrip };

export function previewPath(
  { folder, project, recordingId }: RecordingRequest,
  kind: keyof typeof PREVIEWS,
): string {
  const recording = getRow(project, 'recordings', recordingId);
  if (kind === 'filmstrip') return filmstripPath({ folder, project }, recording);
  return cachePath(folder, kind, recording.video?.sha256, '.mp4');
}

export async function previewFile(
  request: RecordingRequest & { kind: keyof typeof PREVIEWS },
  progress: Progress,
): Promise<string> {
  const recording = getRow(request.project, 'recordings', request.recordingId);
  const [file, video] = [
    await openVideo(request, recording),
    await loadVideoInfo(request, recording),
  ];
  return ensureFile(previewPath(request, request.kind), (output) =>
    PREVIEWS[request.kind](file, video, output, progress),
  );
}

export async function videoDetails(request: RecordingRequest) {
  const recording = getRow(request.project, 'recordings', request.recordingId);
  const { frameTimesMs, ...info } = await loadVideoInfo(request, recording);
  return { ...info, frameTimesMs: Array.from(frameTimesMs, (ms) => Math.round(ms * 1000) / 1000) };
}

export function screenPicture(request: RecordingRequest) {
  return loadScreenPicture(request, getRow(request.project, 'recordings', request.recordingId));
}

/** Saves a frame that shows a page, and returns its name in the cache. */
export async function screenStill(request: RecordingRequest): Promise<string> {
  const { folder, project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const [file, video] = [
    await openVideo(request, recording),
    await loadVideoInfo(request, recording),
  ];
  const crop = await loadScreenPicture(request, recording);
  const shown = segmentsOf(project, recording.id)[0] ?? { startMs: 0, stopMs: video.durationMs };
  const atMs = clamp(
    Math.min(shown.startMs + STILL_AFTER_MS, middleMs(shown)),
    0,
    video.frameTimesMs.at(-1)!,
  );
  const still = cachePath(folder, 'still', [recording.video!.sha256, crop, atMs], '.png');
  await ensureFile(still, async (output) => {
    const size = sizeOf(crop);
    const pixels = new Uint8Array(size.width * size.height * 3);
    await readFrames({
      file,
      video,
      crop,
      size,
      colour: true,
      atMs,
      onFrame: (rgb) => pixels.set(rgb),
    });
    await saveImage((await fromRgb({ ...size, pixels })).png(), output);
  });
  return path.basename(still);
}

export function imageWarnings(request: Workspace & { pageId: string }) {
  return loadImageWarnings(request, getRow(request.project, 'pages', request.pageId));
}

export function tilePath(folder: string, page: Page, level: number, row: number): string {
  return path.join(cachePath(folder, 'tiles', page.image.sha256, ''), `${level}-${row}.jpg`);
}

/** Browsers cannot show a 40,000 px image, so it is cut into bands at several sizes. */
export async function makeTiles(
  { folder, project, pageId }: Workspace & { pageId: string },
  progress: Progress,
): Promise<void> {
  const page = shownPage(project, pageId);
  const image = await readRgb(await openSource(folder, page.image));
  const rowBytes = image.width * 3;
  for (const [index, level] of TILE_LEVELS.entries()) {
    const rows = TILE_ROWS * level;
    for (let row = 0; row * rows < image.height; row++) {
      const file = tilePath(folder, page, level, row);
      if (isCached(file)) continue;
      const pixels = image.pixels.subarray(row * rows * rowBytes, (row + 1) * rows * rowBytes);
      const band = { width: image.width, height: pixels.length / rowBytes, pixels };
      const tile = (await fromRgb(band)).resize(
        Math.ceil(band.width / level),
        Math.ceil(band.height / level),
        { fit: 'fill' },
      );
      await ensureFile(file, (output) =>
        saveImage(tile.jpeg({ quality: 88, chromaSubsampling: '4:4:4' }), output),
      );
      progress((index + (row * rows) / image.height) / TILE_LEVELS.length);
    }
  }
}
