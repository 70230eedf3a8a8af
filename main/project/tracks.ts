import path from 'node:path';
import { fileError } from '../../shared/common/errors.ts';
import type { PixelRect } from '../../shared/common/math/geometry.ts';
import { remedy } from '../../shared/common/text/remedies.ts';
import {
  calibrationOf,
  chosenPages,
  imagesTrackedIn,
  pageOrCandidate,
  trackedIndexOf,
  trackedImages,
  trackInputs,
  videoInputs,
} from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import { withVersions } from '../../shared/screen-map/scroll/with-versions.ts';
import { filmstripBeside } from '../media/video/previews.ts';
import { makeFolder } from '../system/files/folders.ts';
import { moveFile } from '../system/files/move-files.ts';
import { claimPartial, discardPartial } from '../system/files/partials.ts';
import type { Progress } from '../system/files/read-file.ts';
import { findScreenByPages } from '../vision/screen-by-pages.ts';
import { trackAgain, type EarlierTrack } from '../vision/track-again.ts';
import { trackChosenPages } from '../vision/track-chosen-pages.ts';
import type { TrackRequest } from '../vision/track-request.ts';
import { trackVideo, type TrackResult } from '../vision/track-video.ts';
import { cachePath, ensureFile, ensureValue, isCached, readPacked, writePacked } from './cache.ts';
import { loadGaze, loadVideoInfo, openVideo } from './derived.ts';
import { openSource } from './sources.ts';
import { loadVersionMap } from './version-maps.ts';
import type { Workspace } from './workspace.ts';

export function trackPath({ folder, project }: Workspace, recording: Recording): string {
  return cachePath(folder, 'track', trackInputs(project, recording));
}

/** The track before versions are mapped, and before a person's choices between look-alike pages. */
function wholeTrackPath({ folder, project }: Workspace, recording: Recording): string {
  return cachePath(folder, 'track', videoInputs(project, recording));
}

export function filmstripPath({ folder }: Workspace, recording: Recording): string {
  return cachePath(folder, 'filmstrip', recording.video?.sha256, '.jpg');
}

/** The path of the small file that names a video's latest track, for any set of pages. */
function latestPath({ folder, project }: Workspace, recording: Recording): string {
  const [video, , calibration] = videoInputs(project, recording);
  return cachePath(folder, 'tracked', [video, calibration]);
}

function hashesOf({ project }: Workspace, recording: Recording): string[] {
  return imagesTrackedIn(project, recording).map(({ image }) => image.sha256);
}

function noteLatest(workspace: Workspace, recording: Recording): Promise<void> {
  const name = path.basename(wholeTrackPath(workspace, recording));
  return writePacked(latestPath(workspace, recording), {
    name,
    hashes: hashesOf(workspace, recording),
  });
}

export async function keepTrack(workspace: Workspace, recording: Recording, track: TrackResult) {
  await writePacked(trackPath(workspace, recording), track);
  if (track.versions) return;
  await noteLatest(workspace, recording);
}

/** A track that found no page says nothing about the screen, and is not reused. */
function earlierTrack(workspace: Workspace, recording: Recording): EarlierTrack | undefined {
  try {
    const note = latestPath(workspace, recording);
    const { name, hashes } = readPacked<{ name: string; hashes: string[] }>(note);
    const track = readPacked<TrackResult>(path.join(path.dirname(note), path.basename(name)));
    const indexes = hashes.map((hash) => hashesOf(workspace, recording).indexOf(hash));
    const hasSeenPage = track.sharpness.some((value, page) => value >= 0 && indexes[page]! >= 0);
    return hasSeenPage && track.calibration ? { track, indexes } : undefined;
  } catch {
    return undefined;
  }
}

async function trackRequestOf(workspace: Workspace, recording: Recording): Promise<TrackRequest> {
  const { folder, project } = workspace;
  const calibration = calibrationOf(project, recording);
  return {
    videoFile: await openVideo(workspace, recording),
    pageFiles: await Promise.all(
      imagesTrackedIn(project, recording).map(({ image }) => openSource(folder, image)),
    ),
    calibration,
    screen: calibration ? undefined : (await loadGaze(workspace, recording)).screen,
  };
}

async function makeTrack(workspace: Workspace, recording: Recording, progress?: Progress) {
  const request = await trackRequestOf(workspace, recording);
  const video = await loadVideoInfo(workspace, recording);
  const earlier = earlierTrack(workspace, recording);
  // The index of a damaged video is wrong, so single frames cannot be read.
  if (earlier && video.warnings.length === 0) return trackAgain(request, video, earlier, progress);

  const filmstrip = filmstripPath(workspace, recording);
  if (isCached(filmstrip)) return trackVideo(request, progress);
  makeFolder(path.dirname(filmstrip));
  const partial = claimPartial(path.dirname(filmstrip), '.jpg');
  try {
    const track = await trackVideo(
      { ...request, beside: filmstripBeside(video, partial) },
      progress,
    );
    await ensureFile(filmstrip, (temporary) => moveFile(partial, temporary)).catch(() => {});
    return track;
  } finally {
    discardPartial(partial);
  }
}

async function mapVersions(
  { folder, project }: Workspace,
  recording: Recording,
  track: TrackResult,
) {
  const images = [];
  for (const { version } of imagesTrackedIn(project, recording)) {
    const page = version && pageOrCandidate(project, version.pageId);
    images.push(
      page && {
        id: version.id,
        pageIndex: trackedIndexOf(project, page),
        pageScale: page.imageScale,
        map: await loadVersionMap(folder, page, version),
      },
    );
  }
  return images.some(Boolean) ? withVersions(track, images, trackedImages(project).length) : track;
}

export async function loadTrack(
  workspace: Workspace,
  recording: Recording,
  progress?: Progress,
): Promise<TrackResult> {
  const videoFile = await openVideo(workspace, recording);
  if (trackedImages(workspace.project).length === 0) {
    throw fileError(videoFile, 'there is no page to look for in it.', remedy('pagesFromVideos'));
  }
  async function loadWhole() {
    const file = wholeTrackPath(workspace, recording);
    const wasCached = isCached(file);
    const track = await ensureValue(file, () => makeTrack(workspace, recording, progress));
    if (!wasCached) await noteLatest(workspace, recording);
    return track;
  }
  const choices = chosenPages(workspace.project, recording);
  const file = trackPath(workspace, recording);
  if (file === wholeTrackPath(workspace, recording)) return loadWhole();
  async function loadChosen() {
    const request = await trackRequestOf(workspace, recording);
    const video = await loadVideoInfo(workspace, recording);
    return trackChosenPages(request, video, await loadWhole(), choices);
  }
  return ensureValue(file, async () =>
    mapVersions(workspace, recording, await (choices.length > 0 ? loadChosen() : loadWhole())),
  );
}

/** The track, if it is in the cache. */
export function cachedTrack(workspace: Workspace, recording: Recording): TrackResult | undefined {
  try {
    return recording.video ? readPacked<TrackResult>(trackPath(workspace, recording)) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the screen lies in the recording's video, without waiting for its track. */
export async function loadScreenPicture(
  workspace: Workspace,
  recording: Recording,
): Promise<PixelRect> {
  const { folder, project } = workspace;
  const video = await loadVideoInfo(workspace, recording);
  return ensureValue(cachePath(folder, 'screen', videoInputs(project, recording)), async () => {
    const found = await findScreenByPages(await trackRequestOf(workspace, recording), video);
    return found.picture;
  });
}
