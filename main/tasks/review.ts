import { totalMs, without } from '../../shared/common/math/time-ranges.ts';
import { baseName } from '../../shared/common/text/names.ts';
import { remedy } from '../../shared/common/text/remedies.ts';
import { countSamples } from '../../shared/correction/count-samples.ts';
import { verifiedShare } from '../../shared/correction/verified-gaze.ts';
import { doubtsWithoutFiles } from '../../shared/export/status/status.ts';
import { includedSegments, segmentsOf, setupOf } from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import { checkRecording } from '../../shared/project/review/check-recording.ts';
import { checkClock, otherVideoDoubt } from '../../shared/project/review/clock-doubts.ts';
import {
  blockingDoubt,
  NOT_TRACKED,
  worstFirst,
  type Review,
  type ReviewDoubt,
} from '../../shared/project/review/doubt.ts';
import { missingStep, sharersOfVideo } from '../../shared/project/review/project-doubts.ts';
import { reviewInputs } from '../../shared/project/review/review-inputs.ts';
import { lonePageDoubts } from '../../shared/project/review/stitching-doubts.ts';
import { needsVideo } from '../../shared/project/segment-settings.ts';
import { includedRecordings, isBeingSearched } from '../../shared/project/recordings.ts';
import { findShift } from '../../shared/vision/clock/clock-shift.ts';
import { cachePath, ensureValue, isCached } from '../project/cache.ts';
import { loadGaze } from '../project/derived.ts';
import { checkHasGaze, openSegments, openUsedSources } from '../project/open-segments.ts';
import { cachedTrack, trackPath } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';

async function checkAlone(workspace: Workspace, recording: Recording) {
  const { project } = workspace;
  const raw = await loadGaze(workspace, recording);
  const opened = await openSegments(workspace, recording, includedSegments(project, recording.id), {
    raw,
  });
  const { data, timeline } = opened;
  const planned = opened.planned.map((each) => ({
    ...each,
    counts: countSamples(data, each.plan),
  }));
  // A video that is already read also checks segments that do not need it.
  const track = opened.track ?? cachedTrack(workspace, recording);
  checkHasGaze(recording, opened);
  const clock = track && checkClock(recording, raw, track, setupOf(project, recording).scrollLagMs);
  const others = checkRecording({
    project,
    recording,
    raw,
    data,
    track,
    planned,
    span: timeline.span,
  });
  // A shift that fits a shared video by chance must not be offered.
  const isShared = sharersOfVideo(project, recording).length > 0;
  const ofClock = (clock?.doubts ?? []).filter(({ status }) => status || !isShared);
  const whole = track && [{ startMs: 0, stopMs: track.endMs }];
  return {
    doubts: [...ofClock, ...others],
    isUnmatched: clock?.isUnmatched ?? false,
    offPageMs: whole ? totalMs(without(whole, segmentsOf(project, recording.id))) : null,
    verifiedShare: verifiedShare(planned.map(({ counts }) => counts)),
  };
}

/** Looks for swapped videos. Only videos that do not match their own gaze file are tried. */
async function findOwnVideo(workspace: Workspace, recording: Recording, unmatched: Recording[]) {
  const { folder, project } = workspace;
  const others = unmatched.filter((other) => other.video!.sha256 !== recording.video!.sha256);
  const inputs = [
    recording.gaze,
    recording.events,
    recording.participant,
    others.map((other) => trackPath(workspace, other)),
  ];
  const { index } = await ensureValue(cachePath(folder, 'fitting', inputs), async () => {
    const data = await loadGaze(workspace, recording);
    const lagMs = setupOf(project, recording).scrollLagMs;
    const fits = (other: Recording) => {
      const track = cachedTrack(workspace, other);
      return !!track && !!findShift(track, data, lagMs)?.isFirm;
    };
    return { index: others.findIndex(fits) };
  });
  return others[index];
}

/** Runs the code of the export, so whatever would make that fail is found here. */
async function reviewOne(workspace: Workspace, recording: Recording) {
  const { folder, project } = workspace;
  const only = (...doubts: ReviewDoubt[]) => ({
    doubts,
    isUnmatched: false,
    offPageMs: null,
    verifiedShare: null,
  });
  const segments = includedSegments(project, recording.id);
  try {
    await openUsedSources(workspace, recording, segments);
  } catch (error) {
    return only(blockingDoubt('file-problem', describeFailure(error), '', { kind: 'relink' }));
  }
  const hasTrack = isCached(trackPath(workspace, recording));
  const isTracked = hasTrack || !recording.video || !needsVideo(recording, segments);
  const isPlaced = !missingStep(project, recording);
  if (isBeingSearched(recording) && !(isPlaced && isTracked)) return undefined;
  if (!isPlaced) return only();
  if (!isTracked) return only(NOT_TRACKED);
  try {
    const file = cachePath(folder, 'review', [reviewInputs(project, recording), hasTrack]);
    return await ensureValue(file, () => checkAlone(workspace, recording));
  } catch (error) {
    const reason = describeFailure(error);
    const kind = reason.includes(remedy('scrollPixels')) ? 'setup' : 'replay';
    return only(blockingDoubt('cannot-export', reason, '', { kind }));
  }
}

/** Checks the included recordings. It reads no video, and leaves out those that wait for a search. */
export async function reviewStudy(
  request: Workspace & { recordingIds?: string[] },
  progress: Progress = () => {},
): Promise<Review[]> {
  const { project, recordingIds } = request;
  const recordings = includedRecordings(project).filter(
    ({ id }) => recordingIds?.includes(id) ?? true,
  );
  const checked = [];
  for (const [index, recording] of recordings.entries()) {
    const found = await reviewOne(request, recording);
    if (found) checked.push({ recording, ...found });
    progress(index / recordings.length);
  }
  const unmatched = checked
    .filter(({ isUnmatched }) => isUnmatched)
    .map(({ recording }) => recording);
  const reviews: Review[] = [];
  for (const { recording, doubts, isUnmatched, ...figures } of checked) {
    const owner = isUnmatched ? await findOwnVideo(request, recording, unmatched) : undefined;
    // A wrong video causes the other doubts, so they are left out.
    const found = owner
      ? [otherVideoDoubt(owner, baseName(owner.video!.path))]
      : [...doubts, ...lonePageDoubts(project, recording)];
    const all = [...doubtsWithoutFiles(project, recording), ...found];
    reviews.push({ recordingId: recording.id, doubts: worstFirst(all), ...figures });
  }
  return reviews;
}
